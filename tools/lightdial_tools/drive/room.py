PICO_W = "raspberry_pi_pico_w"


def free_bytes(s, b):
    return 0
