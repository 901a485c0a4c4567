"""`lightdial sim`: the running clock in a browser.

page/  <- HTTP ->  server  <->  session  <- pipe ->  worker (a process)  ->  runner  ->  Simulator

The page is sent each display's scene once, and then only what changes (stream.py). The runner
writes the settings that the page's choices come to (choices.py), and looks into the running
program to tell a newcomer what it is doing (captions.py, notices.py).
"""
