"""`lightdial sim`: the running clock in a browser.

page/  <- HTTP ->  server  <->  session  <- pipe ->  worker (a process)  ->  Simulator
"""
