"""Messages for the display and values for faces, from wherever they come: see docs/messages.md.

`inbox` and `payloads` stay in memory. The rest is there only while there is a message to show.
"""
