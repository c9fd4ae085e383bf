import pytest

from storefill import InputError
from storefill.importers.store_files import read_distances, read_points
from storefill.importers.tables.sheet import File
from storefill.importers.wave_files import read_arrivals, read_waves

POINTS = "point,name,visit_share,dwell_s\n"
IDS = ["a", "b"]
READERS = {
    "points": read_points,
    "distances": lambda file: read_distances(file, IDS),
    "waves": lambda file: read_waves(file, IDS),
    "arrivals": lambda file: read_arrivals(file, IDS),
}


@pytest.mark.parametrize(
    ("reader", "text", "message"),
    [
        ("points", "", "is empty"),
        ("points", "point,name\na,x", "no column 'visit_share', 'dwell_s'"),
        ("points", POINTS + "a,x,-0.1,5", "row 2: visit_share: should be greater"),
        ("points", POINTS + "a,x,12,5", "row 2, column 'visit_share'.*12%"),
        ("points", POINTS + "a,x,0.1,", "row 2, column 'dwell_s': the number is missing"),
        ("points", POINTS + "a,x,nan,1", "'nan' is not a finite number"),
        ("points", POINTS + "a,x,0.1,1\n\na,y,0.1,1", "row 4: point 'a' is listed twice"),
        ("points", POINTS + "a,x,0,1,5", "more cells than the header"),
        ("points", POINTS + 'a,"x,0.1,1\nb,y,0.1,1\n', "row 2: a quotation mark"),
        ("distances", "point,a,b\na,0,-1\nb,1,0", "row 2, column 'b': -1 is negative"),
        ("distances", "point,a,b\na,0,inf\nb,1,0", "not a finite number"),
        ("distances", "point,a,b\na,0\nb,1,0", "row 2, column 'b': the number is missing"),
        ("distances", "point,a,b\na,0,1", "no row for point 'b'"),
        ("distances", "point,a,c\na,0,1\nb,1,0", "column 'c' is not among the points"),
        ("distances", "point;a;b\na;0;1,234\nb;1;0", "could be 1234 or a number with three decimals"),
        ("waves", "wave,point,items\n1,c,1", "row 2, column 'point': the store has no point 'c'"),
        ("waves", "wave,point,items\n1,a,-1", "no count of items"),
        ("waves", "wave,point,items\n1,a,1.5", "no count of items"),
        ("waves", "wave,point,items\n1,a,1e30", "over the limit"),
        ("arrivals", "point,time_s\nz,1", "no point 'z'"),
        ("arrivals", "point,time_s\na,soon", "'soon' is not a finite number"),
    ],
)
def test_the_message_names_the_file_the_row_and_the_cause(reader, text, message):
    with pytest.raises(InputError, match=f"^mine.csv.*{message}"):
        READERS[reader](File("mine.csv", text.encode()))


def test_a_distance_row_is_from_whatever_the_order_in_the_file():
    assert READERS["distances"](File("d.csv", b",b,a\nb,0,7\na,3,0")).values.tolist() == [[0, 3], [7, 0]]
