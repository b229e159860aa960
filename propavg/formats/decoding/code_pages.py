"""Guessing the legacy code page of text that is not UTF-8.

A table has only a few names to go by. That is too little for charset-normalizer to tell the
Latin pages apart, so those are judged by whether each word could be spelled in some language.
"""

import re
import unicodedata
from collections.abc import Sequence

from charset_normalizer import from_bytes

# Commonest first, which settles a tie.
_LATIN_PAGES = ("cp1252", "cp1250", "cp1254", "mac_roman", "cp850", "cp1257", "iso8859_2")
_OTHER_PAGES = (
    *("cp1251", "koi8_r", "cp866", "cp1253", "cp1255", "cp1256", "cp874"),
    *("cp932", "euc_jp", "gb18030", "big5", "cp949"),
)
_ALPHABETS = [
    set(letters)
    for letters in (
        *("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúüªº", "áâãàçéêíóôõúªº", "àèéìòóù", "àçéèíïòóúü"),
        *("åäöé", "æøåé", "áðéíóúýþæö", "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž"),
        *("áéíóöőúüű", "ăâîşţ", "čćđšž", "âçğıi̇öşü", "ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    )
]
_WORD = re.compile(r"[^\W\d_²³¹¼½¾]+")
_FITTING_SYMBOL = re.compile(
    r"(?<=\b\w)[’´](?=\w)|[’´](?=(?:s|t|ll|re)\b)|(?<!\w)[‘“„«¿¡]|[’”“»…®™°²³](?!\w)"
    r"|[\xa0–—]|(?<![^\W\d])[€£¥¢§×·•©½¼¾](?![^\W\d])"
)
# Scripts that a few names give away. Everyday Chinese and Korean share a range of bytes, which
# seldom spells common syllables by chance.
_EAST_ASIAN = re.compile(rb"(?:[\0-\x7f]|[\xa1\xa3\xa8\xb0-\xd7][\xa1-\xfe])+")
_COMMON_HANGUL = set(
    "가강경계고관구국권규그금기김나남노다대도동라로리림마명모문물미민바박반배보부비사산상서석선"
    "성세소송수숙순스승시식신아안양어연영예오용우원유윤은의이인일임자장재전정제조종주준지진집차"
    "책철최치탁태트품피하한합해현혜호홍화훈희름"
    "건걸곽길꽃난냉덕돈두란람량레류린만매면목무백범변별병복봉북빈빌삼설섭손솔슬실심쌀애엄여열옥"
    "온왕요욱운웅월위율익적점중찬창채천청초추춘침카커컴코크파평포표프학행향허형환황효후흥"
)
# The bytes of each page's everyday characters. Hebrew has letters that only ever end a word.
_EVERYDAY = {
    "cp932": rb"[\x81-\x83\x88-\x98][\x40-\xfc]",
    "cp1255": rb"\xa4|(?![\xea\xed\xef\xf3\xf5][\xe0-\xfa])[\xe0-\xfa]",
    "euc_jp": rb"[\xa1\xa4\xa5\xb0-\xcf][\xa1-\xfe]",
    "big5": rb"[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]",
}


def is_damaged_utf8(fields: Sequence[bytes]) -> bool:
    """Whether the fields that are not ASCII are UTF-8, but for some stray bytes."""
    texts = [field.decode("utf-8", "replace") for field in fields]
    stray = sum(text.count("\ufffd") for text in texts)
    sound = "".join(texts).replace("\ufffd", "")
    if 2 * sum("\ufffd" not in text for text in texts) >= len(texts):
        return True
    # Two bytes of a legacy page make a character now and then, but seldom an accented letter.
    accents = sum("À" <= char <= "ž" for char in sound)
    return sum(byte > 127 for byte in sound.encode()) > 2 * stray or (
        accents > 0 and not _faults(sound) and 3 * accents >= stray
    )


def guess_code_page(fields: Sequence[bytes]) -> str:
    """Judge by the fields that are not ASCII."""
    sample = b"\n".join(fields)
    faults = {page: _faults(text) for page in _LATIN_PAGES if (text := _decoded(sample, page))}
    latin = min(faults, key=faults.__getitem__)
    if 5 * faults[latin] <= len(fields):
        return latin
    pages = [page for page in _OTHER_PAGES if (text := _decoded(sample, page)) and _is_tidy(text)]
    if _EAST_ASIAN.fullmatch(sample):
        korean = [char for char in sample.decode("cp949", "replace") if not char.isascii()]
        common = sum(char in _COMMON_HANGUL for char in korean)
        return "cp949" if 2 * common > len(korean) else "gb18030"
    for page, everyday in _EVERYDAY.items():
        if page in pages and re.fullmatch(rb"(?:[\0-\x7f]|%b)+" % everyday, sample):
            return page
    # A name or two fit several pages equally well, and the commonest is then the best bet.
    best = from_bytes(sample, cp_isolation=pages).best() if pages and len(fields) > 2 else None
    return best.encoding if best else next(iter(pages), latin)


def _decoded(content: bytes, page: str) -> str | None:
    try:
        return content.decode(page)
    except UnicodeDecodeError:
        return None


def _faults(text: str) -> int:
    """Words that no Latin alphabet spells, and symbols where none would stand."""
    symbols = _WORD.sub("", _FITTING_SYMBOL.sub("", text))
    faults = sum(not symbol.isascii() for symbol in symbols)
    for word in _WORD.findall(text):
        accented = {letter for letter in word.lower() if not letter.isascii()}
        if accented and not (
            any(accented <= alphabet for alphabet in _ALPHABETS)
            and (any(map(str.isascii, word)) or word in ("à", "é", "è", "å"))
            and _is_cased(word)
        ):
            faults += 1
    return faults


def _is_cased(word: str) -> bool:
    return word.isupper() or not any(c.isupper() and not c.isascii() for c in word[1:])


def _is_tidy(text: str) -> bool:
    """Whether text reads as words of one script each, not as the debris of a wrong page."""
    if any("\uff61" <= char <= "\uff9f" or unicodedata.category(char) == "Co" for char in text):
        return False
    words = [word for word in _WORD.findall(text) if not word.isascii()]
    mixed = sum(any(map(str.isascii, word)) or not _is_cased(word) for word in words)
    return 2 * mixed < len(words)
