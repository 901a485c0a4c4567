"""Wires together the parts that the first frame needs."""

from micropython import const

from ..alarms import Alarms, FullNow
from ..bus import Bus
from ..controls.pins import claim_buttons
from ..displays.loader import start_display
from ..plugins.choice import restore_choice, slot
from ..plugins.order import in_the_round, running_order
from ..plugins.playlist import Playlist
from ..report import unusable_pin
from ..screen import Screen, percent_to_level
from ..storage.drive import faces_in
from ..storage.record import Record
from ..timekeeping.rtc_task import RtcKeeper
from ..timekeeping.startup import find_time
from .loop import Loop
from .memory import TidyPlayer, built_in_importer, if_it_fits

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..home.kept import Kept
    from ..plugins.hang_guard import HangGuard
    from ..power.battery import Battery
    from ..power.dimmer import Dimmer
    from ..settings.model import DisplaySettings, Settings
    from ..timekeeping.steering import SteeringKeeper


class Core:
    """The time, the displays and their faces. The buttons too, since one may power the LEDs."""

    def __init__(self, config: Settings, faces: list[str]) -> None:
        self.config = config
        self.record = Record()
        bus = Bus(config.i2c_scl, config.i2c_sda) if config.i2c_scl and config.i2c_sda else None
        self.bus = bus
        # The keeper, if the clock is on a network.
        self.steering = if_it_fits("Wi-Fi", lambda: _steering(config, bus), [])
        self.keeper = self.steering or RtcKeeper(bus, config.rtc, config.trim_ppm, self.record)
        find_time(self.keeper, bool(self.steering))
        self.buttons, self.gate = claim_buttons(
            config.buttons, config.button_ladder, config.power_pin, config.power_on == "high"
        )
        self.alarms = Alarms(config, self.keeper.clock)
        self.screens = self._start_screens()
        own = faces_in("/faces") or []
        playlist = self._playlist(faces, own)
        self.player = TidyPlayer(playlist, self.keeper.clock, own)
        self.guard = self._hang_guard() if config.watchdog else None
        has_broker = config.mqtt_broker and self.steering and self.screens
        self.kept = if_it_fits("MQTT", lambda: _kept(config), []) if has_broker else None
        self.dimmer = if_it_fits("dimming", self._dimmer, [])
        battery = if_it_fits("BATTERY_PIN", self._battery, []) if config.battery_pin else None
        tasks = self.player, self.guard, playlist, self.keeper, bus, self.dimmer, battery
        self.loop = Loop([task for task in tasks if task], self.player, self.guard)

    def _start_screens(self) -> list[Screen]:
        """One for each display that starts."""
        screens = [
            if_it_fits(each.name, lambda: self._screen(each), [])  # noqa: B023  (called at once)
            for each in self.config.displays
        ]
        return [screen for screen in screens if screen]

    def _screen(self, settings: DisplaySettings) -> Screen | None:
        config = self.config
        display = start_display(settings, self.bus)
        if not display:
            return None
        for kind in display.KINDS:
            canvas = display.canvas(kind)  # now, so that no frame has to import its class
        share_ma = (config.current_limit_ma or 0) / len(config.displays) or settings.limit_ma
        if share_ma:
            from ..power.limiter import Limiter

            display = Limiter(display, share_ma)
        now = FullNow(self.alarms, settings, self.bus)
        screen = Screen(display, now, percent_to_level(config.brightness))
        if hasattr(canvas, "follow"):  # rings inside one another
            canvas.follow(lambda: screen.now)
        return screen

    def _playlist(self, faces: list[str], own: list[str]) -> Playlist:
        config, record = self.config, Record()
        kinds = [kind for screen in self.screens for kind in screen.display.KINDS]
        faces = in_the_round(faces, own, kinds, has_data=bool(config.mqtt_broker))
        has_matrix = "matrix" in kinds and "hdsp" not in config.display  # whose cells stand apart
        names = running_order(config.face, [each.usual_face for each in config.displays], faces)
        chosen = restore_choice(record, names, len(config.face))
        for screen in self.screens:
            screen.index = chosen[slot(screen.display)]
        return Playlist(
            self.screens,
            names,
            len(config.face),
            record.faces_crc,
            config.face_values,
            config.own_keys,
            built_in_importer(has_matrix),
        )

    def _hang_guard(self) -> HangGuard:
        from ..plugins.hang_guard import HangGuard

        guard, playlist = HangGuard(), self.player.playlist
        for index, name in enumerate(playlist.names):
            if guard.is_left_out(index):
                playlist.failed += (name,)
                cause = "never returned" if guard.hung == index else "has stopped the clock"
                cure = (
                    "Look for an endless loop." if guard.hung == index else "Mend it and save it."
                )
                print(f"faces/{name}.py {cause}, so the board restarted without it. {cure}")
        self.player.note_running = guard.note_running
        return guard

    def _dimmer(self) -> Dimmer | None:
        config, sensor = self.config, None
        if config.light_pin:
            from ..power.light_sensor import LightSensor

            kind = LightSensor
            if config.light_reversed:
                from ..power.reversed_sensor import ReversedSensor

                kind = ReversedSensor
            try:
                sensor = kind(config.light_pin, self.record.thresholds)
            except ValueError as error:
                unusable_pin("LIGHT_PIN", error)
        if not (self.screens and (sensor or config.night or self.kept)):
            return None
        from ..power.dimmer import Dimmer

        day, night = percent_to_level(config.brightness), percent_to_level(config.night_brightness)
        if self.kept:
            from ..home.lamp import Lamp

            dimmer: Dimmer = Lamp(self.player, config.night, self.kept, night, sensor)
        else:
            dimmer = Dimmer(self.player, config.night, day, night, sensor)
        dimmer.step()
        return dimmer

    def _battery(self) -> Battery | None:
        config = self.config
        assert config.battery_pin
        from ..power.battery import Battery

        levels = (config.battery_drop_mv, config.battery_empty_mv, config.battery_full_mv)
        try:
            battery = Battery(
                self.player, config.battery_pin, config.battery_divider, *levels, config.battery_low
            )
        except ValueError as error:
            unusable_pin("BATTERY_PIN", error)
            return None
        battery.step()
        return battery


def _steering(config: Settings, bus: Bus | None) -> SteeringKeeper | None:
    """The keeper for a network's time, if the settings ask for that and the board has a radio."""
    if not (config.wifi_ssid or config.ntp_server):
        return None
    try:
        import wifi  # noqa: F401
    except ImportError:
        print(
            "Advice: settings.toml: this board has no Wi-Fi, so WIFI_SSID and NTP_SERVER do"
            " nothing. If it is a Pico W, install the CircuitPython that is made for that."
        )
        return None
    from ..timekeeping.steering import SteeringKeeper

    return SteeringKeeper(bus, config.rtc, config.trim_ppm, Record())


def _kept(config: Settings) -> Kept:
    """What has been set over MQTT, which holds from the first frame."""
    from ..home.kept import Kept

    return Kept(config)
