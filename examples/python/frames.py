"""Draws a frame of a built-in world from Python, through ctypes, and writes it as a PNG.

    python3 frames.py sea 600 sea.png

Under a prefix of your own, set LD_LIBRARY_PATH=PREFIX/lib.
"""

import ctypes
import sys
from ctypes import POINTER, byref, c_bool, c_char_p, c_int, c_size_t, c_uint32, c_uint64, c_void_p


# Each structure mirrors one in the headers, field for field. Released layouts never change.
class Error(ctypes.Structure):
    _fields_ = [("code", c_int), ("message", ctypes.c_char * 256)]


class Image(ctypes.Structure):
    _fields_ = [("pixels", POINTER(c_uint32)), ("width", c_int), ("height", c_int)]


class PlayerDesc(ctypes.Structure):
    _fields_ = [
        ("scene", c_char_p),
        ("preset", c_char_p),
        ("settings", POINTER(c_char_p)),
        ("setting_count", c_size_t),
        ("width", c_int),
        ("height", c_int),
        ("threads", c_int),
        ("simd", c_char_p),
    ]


def load() -> ctypes.CDLL:
    """Without these types ctypes would take every result for an int, and cut pointers short."""
    library = ctypes.CDLL("libhalcyon.so.0")
    library.hc_version.restype = c_char_p
    library.hc_player_create.argtypes = [POINTER(PlayerDesc), POINTER(Error)]
    library.hc_player_create.restype = c_void_p
    library.hc_player_draw.argtypes = [c_void_p, c_uint64, POINTER(Error)]
    library.hc_player_draw.restype = POINTER(Image)
    library.hc_player_destroy.argtypes = [c_void_p]
    library.hc_player_destroy.restype = None
    library.hc_image_hash.argtypes = [POINTER(Image)]
    library.hc_image_hash.restype = c_uint64
    library.hc_png_write.argtypes = [c_char_p, POINTER(Image), POINTER(Error)]
    library.hc_png_write.restype = c_bool
    return library


def render(library: ctypes.CDLL, scene: str, frame: int, path: str) -> int:
    """Writes the frame, and returns its hash."""
    error = Error()
    desc = PlayerDesc(scene=scene.encode(), width=640, height=360)  # the rest default, as zero
    player = library.hc_player_create(byref(desc), byref(error))
    if not player:
        raise RuntimeError(error.message.decode())
    try:
        # The player owns the picture. image.contents.pixels[y * width + x] is 0xAARRGGBB.
        image = library.hc_player_draw(player, frame, byref(error))
        if not image or not library.hc_png_write(path.encode(), image, byref(error)):
            raise RuntimeError(error.message.decode())
        return int(library.hc_image_hash(image))
    finally:
        library.hc_player_destroy(player)


def main() -> None:
    if len(sys.argv) != 4 or not sys.argv[2].isdecimal():
        sys.exit("usage: frames.py SCENE FRAME FILE.png")
    library = load()
    try:
        digest = render(library, sys.argv[1], int(sys.argv[2]), sys.argv[3])
    except RuntimeError as error:
        sys.exit(f"frames.py: {error}")
    print(f"halcyon {library.hc_version().decode()} drew {digest:016x}")


if __name__ == "__main__":
    main()
