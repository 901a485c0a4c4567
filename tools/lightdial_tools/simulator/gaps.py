"""What boards have and the simulator has not. A program that meets a gap is told so."""

GAP = "the simulator lacks"  # `check` and `build` take a line with these words for advice

# By module or class. Whole modules need no row: boards/ lists them, and they have no stand-in.
NOT_SIMULATED = {
    "alarm": "SleepMemory touch",
    "analogio": "AnalogOut",
    "busio": "UART",
    "errno": "EACCES EADDRINUSE ECONNABORTED ECONNREFUSED EEXIST EINVAL EISDIR ENOBUFS ENOMEM"
    " ENOSPC EOPNOTSUPP EPERM EROFS errorcode",
    "io": "open",
    "microcontroller": "cpus disable_interrupts enable_interrupts pin",
    "os": "statvfs sync utime",
    "rtc": "set_time_source",
    "select": "POLLERR POLLHUP POLLIN POLLOUT select",
    "supervisor": "get_previous_traceback get_setting reset_terminal"
    " set_usb_identification status_bar",
    "sys": "argv",
    "usb_hid": "Device devices enable get_boot_device set_interface_name",
    "usb_midi": "PortIn PortOut enable ports set_names",
    "watchdog": "WatchDogTimeout",
    "RTC": "calibration",
    "Radio": "addresses addresses_ap ap_active ap_info dns hostname ipv4_address_ap ipv4_gateway_ap"
    " ipv4_subnet ipv4_subnet_ap mac_address mac_address_ap ping power_management"
    " set_ipv4_address_ap start_ap start_dhcp_ap start_scanning_networks start_station stations_ap"
    " stop_ap stop_dhcp stop_dhcp_ap stop_scanning_networks stop_station tx_power",
    "Socket": "accept bind listen setsockopt type",
    "SocketPool": "AF_INET6 IPPROTO_IP IPPROTO_TCP IPPROTO_UDP SOL_SOCKET SO_REUSEADDR TCP_NODELAY",
    "Runtime": "ble_workflow display rgb_status_brightness",
}


def gap(what: str) -> str:
    """The text of an exception that a board would not have raised."""
    return f"{GAP} {what}"


def explain(owner: str, name: str, otherwise: str) -> str:
    """Why `owner` has no `name`: it is a gap, or else what a board would say."""
    return gap(f"{owner}.{name}") if name in NOT_SIMULATED.get(owner, "").split() else otherwise
