"""The contrast of every text on a page against what lies behind it, as WCAG 2 defines it."""

LEAST = 4.5
_CONTRASTS = """() => {
    const pen = document.createElement("canvas").getContext("2d", {willReadFrequently: true});
    const rgba = colour => {
        pen.clearRect(0, 0, 1, 1);
        pen.fillStyle = colour;
        pen.fillRect(0, 0, 1, 1);
        const [red, green, blue, alpha] = pen.getImageData(0, 0, 1, 1).data;
        return [red, green, blue, alpha / 255];
    };
    const over = (top, under, opacity) => under.map((own, at) => own + opacity * top[3] * (top[at] - own));
    const linear = value => value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
    const luminance = colour => [0.2126, 0.7152, 0.0722].reduce((sum, k, at) => sum + k * linear(colour[at] / 255), 0);

    const contrast = (element, colour) => {
        const line = [];
        for (let one = element; one; one = one.parentElement) line.unshift(getComputedStyle(one));
        let ground = [255, 255, 255], opacity = 1;
        for (const style of line) {
            opacity *= style.opacity;
            ground = over(rgba(style.backgroundColor), ground, opacity);
        }
        const bar = element.closest(".bartext")?.parentElement.querySelector("path");
        if (bar && element.closest(".bartext-inside")) ground = over(rgba(getComputedStyle(bar).fill), ground, 1);
        const [dark, light] = [over(rgba(colour), ground, opacity), ground].map(luminance).sort((a, b) => a - b);
        return (light + 0.05) / (dark + 0.05);
    };
    const isRead = element =>
        element.checkVisibility({opacityProperty: true, visibilityProperty: true})
        && element.getBoundingClientRect().width > 1
        && !element.closest(":disabled, [disabled], [aria-disabled=true], canvas, [data-testid=stIconMaterial]");

    const found = [], texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
        const text = texts.currentNode.data.trim(), holder = texts.currentNode.parentElement;
        const style = getComputedStyle(holder);
        const colour = holder.closest("svg") ? style.fill : style.color;
        if (text && isRead(holder)) found.push([text, contrast(holder, colour)]);
    }
    for (const field of [...document.querySelectorAll("input:placeholder-shown")].filter(isRead))
        found.push([field.placeholder, contrast(field, getComputedStyle(field, "::placeholder").color)]);
    return found;
}"""


def too_faint(page):
    contrasts = page.evaluate(_CONTRASTS)
    assert len(contrasts) > 10
    return {text[:40]: round(ratio, 1) for text, ratio in contrasts if ratio < LEAST}
