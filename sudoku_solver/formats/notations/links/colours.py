"""The colours of drawings, and the words that setters have for them."""

import re
from colorsys import rgb_to_hsv

Colour = tuple[int, ...]
"""Red, green and blue, up to 255, as they show on white paper."""

WHITE, BLACK = (255, 255, 255), (0, 0, 0)
NEARLY_WHITE = 250
BY_NAME = {"white": "#fff", "black": "#000", "grey": "#888", "gray": "#888", "lightgrey": "#ccc", "lightgray": "#ccc"}
BY_NAME |= {"red": "#f00", "orange": "#fa0", "yellow": "#ff0", "green": "#080", "blue": "#00f", "purple": "#808"}
# Up to which hue, in degrees, each set of words holds. People disagree, so the sets overlap; the first word is ours.
HUES = {
    12: "red pink salmon coral maroon rose",
    42: "orange peach brown gold golden beige tan salmon coral bronze",
    68: "yellow gold golden beige tan olive",
    160: "green lime mint olive",
    187: "teal turquoise cyan aqua green blue",
    205: "blue cyan turquoise aqua teal",
    250: "blue navy indigo lavender",
    285: "purple lavender violet lilac indigo mauve",
    320: "pink purple magenta violet fuchsia lilac mauve",
    345: "pink red magenta rose maroon",
    360: "red pink salmon maroon rose",
}
WORDS = {"white", "black", "grey", "silver", *" ".join(HUES.values()).split()}


def colour_of(css: object) -> Colour | None:
    """None for one that cannot be seen."""
    text = css.strip().lower() if isinstance(css, str) else ""
    text = BY_NAME.get(text, text)
    if found := re.fullmatch(r"#?([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})", text):
        figures = found[1] if len(found[1]) > 4 else "".join(2 * figure for figure in found[1])
        *channels, opacity = bytes.fromhex(figures.ljust(8, "f"))
    elif found := re.fullmatch(r"rgba?\((\d{1,3}),(\d{1,3}),(\d{1,3})(?:,([01]?\.?\d+))?\)", text.replace(" ", "")):
        channels = [min(int(number), 255) for number in found.groups()[:3]]
        opacity = round(255 * min(float(found[4] or 1), 1))
    else:
        return None
    shown = tuple(255 - (255 - channel) * opacity // 255 for channel in channels)
    return None if not opacity else WHITE if min(shown) >= NEARLY_WHITE else shown


def words_for(colour: Colour) -> list[str]:
    hue, saturation, brightness = rgb_to_hsv(*(channel / 255 for channel in colour))
    if brightness < 0.25:
        return ["black"]
    if saturation < 0.08:
        return ["white"] if brightness > 0.97 else ["grey", "silver"] + ["black"] * (brightness < 0.45)
    return next(words for limit, words in HUES.items() if hue * 360 <= limit).split() + ["grey"] * (saturation < 0.15)
