"""The time in words: model-written phrases, without sight of the layouts or the code."""


def french(hour, minute):
    step = minute // 5
    hour = (hour + (step >= 7)) % 24
    names = ["UNE", "DEUX", "TROIS", "QUATRE", "CINQ", "SIX", "SEPT", "HUIT", "NEUF", "DIX", "ONZE"]
    if hour % 12 == 0:
        name, half = "MIDI" if hour == 12 else "MINUIT", "ET DEMI"
    else:
        unit = "HEURE" if hour % 12 == 1 else "HEURES"
        name, half = f"{names[hour % 12 - 1]} {unit}", "ET DEMIE"
    past = ["", "CINQ", "DIX", "ET QUART", "VINGT", "VINGT-CINQ", half]
    to = ["MOINS VINGT-CINQ", "MOINS VINGT", "MOINS LE QUART", "MOINS DIX", "MOINS CINQ"]
    return f"IL EST {name} {(past + to)[step]}".strip()


def spanish(hour, minute):
    step = minute // 5
    hour = (hour + (step >= 7)) % 12
    names = "DOCE UNA DOS TRES CUATRO CINCO SEIS SIETE OCHO NUEVE DIEZ ONCE"
    start = "ES LA UNA" if hour == 1 else f"SON LAS {names.split()[hour]}"
    past = ["", "Y CINCO", "Y DIEZ", "Y CUARTO", "Y VEINTE", "Y VEINTICINCO", "Y MEDIA"]
    to = ["MENOS VEINTICINCO", "MENOS VEINTE", "MENOS CUARTO", "MENOS DIEZ", "MENOS CINCO"]
    return f"{start} {(past + to)[step]}".strip()


def italian(hour, minute):
    step = minute // 5
    hour = (hour + (step >= 7)) % 12
    names = "DODICI UNA DUE TRE QUATTRO CINQUE SEI SETTE OTTO NOVE DIECI UNDICI"
    start = "È L'UNA" if hour == 1 else f"SONO LE {names.split()[hour]}"
    past = ["", "E CINQUE", "E DIECI", "E UN QUARTO", "E VENTI", "E VENTICINQUE", "E MEZZA"]
    to = ["MENO VENTICINQUE", "MENO VENTI", "MENO UN QUARTO", "MENO DIECI", "MENO CINQUE"]
    return f"{start} {(past + to)[step]}".strip()


def dutch(hour, minute):
    names = "TWAALF ÉÉN TWEE DRIE VIER VIJF ZES ZEVEN ACHT NEGEN TIEN ELF"
    this, coming = names.split()[hour % 12], names.split()[(hour + 1) % 12]
    phrases = [
        f"{this} UUR",
        f"VIJF OVER {this}",
        f"TIEN OVER {this}",
        f"KWART OVER {this}",
        f"TIEN VOOR HALF {coming}",
        f"VIJF VOOR HALF {coming}",
        f"HALF {coming}",
        f"VIJF OVER HALF {coming}",
        f"TIEN OVER HALF {coming}",
        f"KWART VOOR {coming}",
        f"TIEN VOOR {coming}",
        f"VIJF VOOR {coming}",
    ]
    return f"HET IS {phrases[minute // 5]}"


def german_dreiviertel(hour, minute):
    names = "ZWÖLF EINS ZWEI DREI VIER FÜNF SECHS SIEBEN ACHT NEUN ZEHN ELF"
    this, coming = names.split()[hour % 12], names.split()[(hour + 1) % 12]
    phrases = [
        "EIN UHR" if this == "EINS" else f"{this} UHR",
        f"FÜNF NACH {this}",
        f"ZEHN NACH {this}",
        f"VIERTEL {coming}",
        f"ZEHN VOR HALB {coming}",
        f"FÜNF VOR HALB {coming}",
        f"HALB {coming}",
        f"FÜNF NACH HALB {coming}",
        f"ZEHN NACH HALB {coming}",
        f"DREIVIERTEL {coming}",
        f"ZEHN VOR {coming}",
        f"FÜNF VOR {coming}",
    ]
    return f"ES IST {phrases[minute // 5]}"
