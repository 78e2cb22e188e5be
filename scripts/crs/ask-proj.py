"""Asks PROJ's library about every EPSG and Esri system, and prints a line of JSON for each.

    python3 ask-proj.py points FRACTIONS   what cs2cs gives at these fractions of each area
    python3 ask-proj.py all FRACTIONS      also each definition and its ways to WGS 84

It makes the calls that cs2cs makes. Starting that program 9,000 times would take ten minutes.
"""
import json
import math
import multiprocessing
import sys
from ctypes import CDLL, POINTER, byref, c_char_p, c_double, c_size_t, c_void_p
from ctypes.util import find_library

proj = CDLL(find_library("proj"))

# Values of the enumerations in proj.h.
GEOGRAPHIC_2D, GEOGRAPHIC_3D, PROJECTED, COMPOUND = 12, 13, 15, 16
PROJ_4, PARTIAL_INTERSECTION, DISCARD_IF_GRID_MISSING = 1, 1, 1


def call(name, *arguments, gives=c_void_p):
    function = getattr(proj, "proj_" + name)
    function.restype = gives
    result = function(*(a.encode() if isinstance(a, str) else a for a in arguments))
    if gives is c_void_p:
        return result and c_void_p(result)
    return result.decode() if isinstance(result, bytes) else result


def codes():
    """Each number once. Where both authorities use it, it is EPSG's."""
    names = {}
    for authority in ("ESRI", "EPSG"):
        for kind in (GEOGRAPHIC_2D, GEOGRAPHIC_3D, PROJECTED, COMPOUND):
            found = call("get_codes_from_database", None, authority, kind, 1, gives=POINTER(c_char_p))
            for code in iter(iter(found).__next__, None):
                if code.isdigit():
                    names[int(code)] = f"{authority}:{int(code)}"
    return sorted(names.items())


def area_of(thing):
    sides, name = [c_double() for _ in range(4)], c_char_p()
    if not proj.proj_get_area_of_use(None, thing, *map(byref, sides), byref(name)):
        return [-180, -90, 180, 90], ""
    return [side.value for side in sides], (name.value or b"").decode()


def axes_of(crs):
    if proj.proj_get_type(crs) == COMPOUND:
        crs = call("crs_get_sub_crs", None, crs, 0)
    system = call("crs_get_coordinate_system", None, crs)
    axes = []
    for index in (0, 1):
        name, direction, unit = c_char_p(), c_char_p(), c_double()
        wanted = (byref(name), None, byref(direction), byref(unit), None, None, None)
        proj.proj_cs_get_axis_info(None, system, index, *wanted)
        axes.append({"name": name.value.decode(), "direction": direction.value.decode(), "unit": unit.value})
    return axes


def operations_of(crs, target):
    """In PROJ's order of preference."""
    factory = call("create_operation_factory_context", None, None)
    call("operation_factory_context_set_spatial_criterion", None, factory, PARTIAL_INTERSECTION)
    call("operation_factory_context_set_grid_availability_use", None, factory, DISCARD_IF_GRID_MISSING)
    found = call("create_operations", None, crs, target, factory)
    for index in range(proj.proj_list_get_count(found) if found else 0):
        operation = call("list_get", None, found, index)
        box, place = area_of(operation)
        yield {
            "box": box,
            "isOffshore": "- offshore" in place,
            "accuracy": call("coordoperation_get_accuracy", None, operation, gives=c_double),
            "isBallpark": bool(proj.proj_coordoperation_has_ballpark_transformation(None, operation)),
            "pipeline": call("as_proj_string", None, operation, 0, None, gives=c_char_p),
        }


def convert(way, direction, first, second):
    pair = c_double(first), c_double(second)
    step, one, none = c_size_t(8), c_size_t(1), (None, c_size_t(0), c_size_t(0))
    call("trans_generic", way, direction, byref(pair[0]), step, one, byref(pair[1]), step, one, *none, *none)
    return [value.value for value in pair]


def points_of(name, box, fractions):
    """[first, second, longitude, latitude], with the system's axes in its own order."""
    way = call("create_crs_to_crs", None, name, "EPSG:4326", None)
    west, south, east, north = box
    width = east - west + (360 if east < west else 0)
    # PROJ gives -1000 for an area that is not known.
    for across, up in fractions if way and west >= -180 else []:
        longitude = (west + across * width + 180) % 360 - 180
        point = convert(way, -1, south + up * (north - south), longitude)
        row = point + convert(way, 1, *point)[::-1]
        if all(map(math.isfinite, row)):
            yield row
    call("destroy", way)


def describe(entry):
    code, name = entry
    crs = call("create", None, name)
    box, _ = area_of(crs)
    points = list(points_of(name, box, json.loads(sys.argv[2])))
    facts = {"code": code, "name": name, "box": box, "axes": axes_of(crs), "points": points}
    if sys.argv[1] == "all":
        facts["title"] = call("get_name", crs, gives=c_char_p)
        facts["definition"] = call("as_proj_string", None, crs, PROJ_4, None, gives=c_char_p)
        facts["operations"] = list(operations_of(crs, call("create", None, "EPSG:4326")))
    return json.dumps(facts)


if __name__ == "__main__":
    # Each worker opens the database for itself.
    with multiprocessing.get_context("spawn").Pool() as pool:
        for line in pool.imap(describe, codes(), 50):
            print(line)
        keys = ("PROJ.VERSION", "EPSG.VERSION", "ESRI.VERSION")
        print(json.dumps({key: call("context_get_database_metadata", None, key, gives=c_char_p) for key in keys}))
