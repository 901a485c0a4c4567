"""`lightdial site`: the live page as static files, with all that runs Python in a browser."""
