"""glTexEnv, and the texture that fragments get."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from gl_frontend import constants as c
from gl_frontend.parameters import getters, setters
from gl_frontend.table import enum_name, one_of
from gl_frontend.textures.objects import DIMENSIONS, FILTERS, WRAP_AXES, WRAPS, Image, Texture, bound
from gl_frontend.variables import derived, variable
from hwsim.pixels.texture import Environment, Texturing

if TYPE_CHECKING:
    from gl_frontend.context import Context

_MODES: dict[int, Environment] = {
    c.GL_MODULATE: "modulate",
    c.GL_DECAL: "decal",
    c.GL_BLEND: "blend",
    c.GL_REPLACE: "replace",
    c.GL_REPLACE_EXT: "replace",
    c.GL_ADD: "add",
}

variable(c.GL_TEXTURE_ENV_MODE, c.GL_MODULATE, c.GL_TEXTURE_BIT)
variable(c.GL_TEXTURE_ENV_COLOR, (0.0,) * 4, c.GL_TEXTURE_BIT, normalised=True)


@derived(c.GL_TEXTURE_BIT)
def texturing(context: Context) -> Texturing | None:
    """Of the enabled target with the most dimensions."""
    target = next((each for each in reversed(DIMENSIONS) if context[each]), None)
    if target is None or not context.rgba:
        return None
    texture = bound(context, target)
    levels, parameters = _levels(texture), texture.parameters
    if not levels:
        if texture.images:
            context.warn(
                f"{enum_name(target)} is enabled but not applied, because its mipmap levels are incomplete. "
                "Define them all, or set GL_TEXTURE_MIN_FILTER to GL_LINEAR."
            )
        return None
    minify, mipmap = FILTERS[parameters[c.GL_TEXTURE_MIN_FILTER]]
    internal, (red, green, blue, alpha) = levels[0].internal, parameters[c.GL_TEXTURE_BORDER_COLOR]
    border = {"I": (red,) * 4, "L": (red, red, red, alpha)}.get(internal.base[0], (red, green, blue, alpha))
    return Texturing(
        levels=tuple(image.texels for image in levels),
        base=internal.base,
        environment=_MODES[context[c.GL_TEXTURE_ENV_MODE]],
        colour=context[c.GL_TEXTURE_ENV_COLOR],
        magnify=FILTERS[parameters[c.GL_TEXTURE_MAG_FILTER]][0],
        minify=minify,
        mipmap=mipmap,
        wrap=tuple(WRAPS[parameters[axis]] for axis in WRAP_AXES),
        border=levels[0].border,
        border_colour=border,
        lod_range=(parameters[c.GL_TEXTURE_MIN_LOD], parameters[c.GL_TEXTURE_MAX_LOD]),
    )


def _levels(texture: Texture) -> list[Image]:
    """Those that its filter needs, or none if it is incomplete."""
    first, last = (texture.parameters[name] for name in (c.GL_TEXTURE_BASE_LEVEL, c.GL_TEXTURE_MAX_LEVEL))
    base = texture.images.get(first)
    if base is None or min(base.size) <= 2 * base.border:
        return []
    if FILTERS[texture.parameters[c.GL_TEXTURE_MIN_FILTER]][1] is None:
        return [base]
    inner, levels = [side - 2 * base.border for side in base.size], []
    for step in range(min(max(inner).bit_length(), last - first + 1)):
        image = texture.images.get(first + step)
        size = tuple(max(side >> step, 1) + 2 * base.border for side in inner)
        if image is None or (image.size, image.internal[1:], image.border) != (
            size,
            base.internal[1:],
            base.border,
        ):
            return []
        levels.append(image)
    return levels


def _checked(target: int, name: int) -> int:
    one_of(target, (c.GL_TEXTURE_ENV,), "GL_TEXTURE_ENV")
    return one_of(name, (c.GL_TEXTURE_ENV_MODE, c.GL_TEXTURE_ENV_COLOR), "a texture environment parameter")


def set_parameter(context: Context, target: int, name: int, value: Any) -> None:
    if _checked(target, name) == c.GL_TEXTURE_ENV_MODE:
        value = one_of(value, _MODES, "a texture environment mode")
    context[name] = value


setters("glTexEnv", "GLenum target, ", set_parameter)
getters("glGetTexEnv", "GLenum target, ", lambda context, target, name: context[_checked(target, name)])
