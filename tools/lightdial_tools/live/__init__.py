"""The running clock in a browser: one page, with Python in either of two places.

lightdial sim    page/  <- HTTP ->  server, host, session  <- pipe ->  worker, runner, Simulator
the site         page/  <- port ->  in_browser, session, runner, Simulator

The page is sent each display's scene once, and then only what changes (stream.py). The runner
writes the settings that the page's choices come to (choices.py), and looks into the running
program to tell a newcomer what it is doing (captions.py, notices.py). The workshop makes the
wiring and the downloads, and runs no face of the user's.
"""
