"""The sub-commands of `lightdial`, a module for each."""

# Each module has add_arguments(parser) and run(args). Only the one asked for is imported.
COMMANDS = {
    "sim": ("sim", "show the running clock in a browser"),
    "render": ("render", "simulate the clock and write a PNG, a GIF or JSON"),
    "wiring": ("wiring", "draw the hook-up as SVG, and list the parts"),
    "build": ("build", "write a ready CIRCUITPY folder, libraries included"),
    "install": ("install", "put Lightdial on a board that is plugged in"),
    "set-time": ("set_time", "set a board's clock from this computer's"),
    "check": ("check", "report all that the board would complain of"),
    "new-face": ("new_face", "write a working face to start from"),
    "site": ("site", "write a web site that simulates and makes clocks"),
    "bundle": ("bundle", "write the zips of a release"),
}
