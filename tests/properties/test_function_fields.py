"""The function field: the random cases of `function_cases`, names and series that are known, and refusals."""

from collections import Counter

import pytest

from .algebra import field_name
from .campaign import MIXES, run_case
from .command import SCALE, Refusal

PRIMES = [0, 2, 3, 5, 32003, 2**127 - 1]
COVERED = ["not monic", "larger constant field", "several branches", "singular place of higher degree"]
NODE = "y^2 - x^2 - x^3"


@pytest.mark.parametrize("p", PRIMES, ids=field_name)
def test_random_curves(command, p):
    covered = Counter()
    for kind in MIXES["functions"]:
        for index in range(int((14 if 0 < p <= 5 else 7) * max(SCALE, 1))):
            try:
                covered.update(run_case(command, f"{kind}/{p}/{index}"))
            except Exception as error:
                error.add_note(f"{kind}/{p}/{index}\n{command.transcript()}")
                raise
    small = ["wild", "inseparable", "extension", "special divisor", "dependent values"]
    assert all(covered[what] for what in COVERED + small * (0 < p <= 3)), dict(covered)


@pytest.mark.parametrize(
    ("poly", "options", "names"),
    [
        ("y^2 - x^3 - 1", {"at": "0"}, ["(0, 1)", "(0, -1)"]),
        ("y^2 - x^3 - 1", {"at": "1"}, ["(x - 1)"]),
        ("y^2 - x^3 - 1", {"at": "infinity"}, ["(1/x)"]),
        ("y^2 - x^3", {"at": [0, 0]}, ["(0, 0)"]),
        (NODE, {"at": [0, 0]}, ["(x, (y + x)/x)", "(x, (y - x)/x)"]),
        ("x*y^2 + y + x", {"at": "0"}, ["(0, 0)", "(x, 1/y)"]),
        ("x*y^2 - x - 1", {"at": "infinity"}, ["(1/x, y - 1)", "(1/x, y + 1)"]),
        ("y^2 - x^2 - 1", {"at": [1, 1, 0]}, ["(1/x, (-y + x)/y)"]),
        ("y^2 + 1 + (x^2 + 1)*x", {"at": "(w : -w : 1), where w^2 + 1 = 0"}, ["(x^2 + 1, y + x)"]),
        ("y^2 + x^2 + 1", {"at": "(w : 1 : 0), where w^2 + 1 = 0"}, ["(1/x)"]),
        ("y^2 + 1 + (x^2 + 1)*x", {"at": "x^2 + 1"}, ["(x^2 + 1, y - x)", "(x^2 + 1, y + x)"]),
    ],
)
def test_the_names_of_places_stay_as_they_are(command, poly, options, names):
    assert sorted(place["place"] for place in command.ask(poly, places=True, **options)["places"]) == sorted(names)


@pytest.mark.parametrize(
    "text",
    ["3*(0, 1) - (1/x)", "3 Place (x, y - 1)\n - Place (1/x)", "+3^1*(0 : 2 : 2) − (0:1:0)", "zeros(y - 1) - (1/x)"],
)
def test_spellings_of_a_divisor(command, text):
    basis = command.ask("y^2 - x^3 - 1", riemann_roch=text)["basis"]
    assert [(element["numerator"], element["denominator"]) for element in basis] == [("y + 1", "x^3"), ("y + 1", "x^2")]


def test_a_series_is_in_the_uniformiser_that_it_names(command):
    report = command.ask("y^2 - x^3 - x", expand="1/x", base_place="(0, 0)", order=7)
    assert (report["valuation"], report["uniformiser"]) == (-2, {"numerator": "y", "denominator": "1"})
    assert report["series"] == "T^-2 + T^2 - 2*T^6"


def test_a_huge_multiplicity_is_settled_by_the_theorem(command):
    assert command.ask("y^2 - x^5 - 1", dimension="10^9*(1/x)")["dimension"] == 10**9 - 1
    assert command.ask("y^2 - x^5 - 1", riemann_roch="-10^9*(1/x)")["basis"] == []
    assert command.ask("y^2 - x^5 - 1", dimension="10^9*(1/x) - 10^9*(1/x)")["dimension"] == 1


@pytest.mark.parametrize(("p", "modulus"), [(2, "a^6 + a + 1"), (32003, None)])
def test_spaces_that_are_large_enough_for_tables_and_tiles(command, p, modulus):
    """On a smooth plane curve of degree 17, the differentials are the forms of degree 14."""
    field = {"field": modulus} if modulus else {}
    poly = "(y + x^2 + x)^17 + x^17 + 1"
    report = command.ask(poly, p, differentials=True, riemann_roch="14*poles(x) + div(y + x^3)", **field)
    assert report["dimension"] == len(report["differentials"]) == 120


@pytest.mark.parametrize(
    ("poly", "options", "status", "words"),
    [
        (NODE, {"riemann_roch": "(1, 1)"}, "invalid_argument", "is not on the curve"),
        (NODE, {"places": True, "at": [1, 1]}, "invalid_argument", "is not on the curve"),
        (
            NODE,
            {"gaps": "(0, 0)"},
            "invalid_argument",
            "fits 2 places, so write one of these: (x, (y + x)/x), (x, (y - x)/x)",
        ),
        (NODE, {"gaps": "(x - 1)"}, "invalid_argument", "has the degree 2"),
        (NODE, {"gaps": "(x, y - 1)"}, "invalid_argument", "no common zero"),
        (NODE, {"gaps": "(0, y)"}, "invalid_argument", "is no place"),
        (NODE, {"gaps": "(0 : 0 : 0)"}, "invalid_argument", "no point"),
        (NODE, {"gaps": "(1/x) + (1/x)"}, "parse", "one place is wanted"),
        (NODE, {"divisor": f"x*({NODE})"}, "invalid_argument", "the function is zero on the curve"),
        (NODE, {"divisor": f"x/({NODE})"}, "invalid_argument", "the denominator is zero on the curve"),
        (NODE, {"divisor": "x = y"}, "parse", "write a function"),
        (NODE, {"dimension": "2*(1/x"}, "parse", "not closed"),
        (NODE, {"dimension": "(1/x) (1/x)"}, "parse", "character 7"),
        (NODE, {"dimension": "(0 : 1, 0)"}, "parse", "three coordinates"),
        (NODE, {"dimension": "zeros(x, y)"}, "parse", "takes one function"),
        (NODE, {"dimension": "3"}, "parse", "a place in brackets"),
        (NODE, {"dimension": "10^30*(1/x)"}, "limit", "2^52"),
        (NODE, {"riemann_roch": "10^9*(1/x)"}, "limit", "dimension 1000000001 or more"),
        (NODE, {"riemann_roch": "0", "dimension": "0"}, "unsupported", "apart"),
        (NODE, {"order": 3}, "invalid_argument", "belongs to `expand`"),
        (NODE, {"expand": "x"}, "invalid_argument", "needs a place"),
        (NODE, {"places": True}, "invalid_argument", "give `at`"),
        (NODE, {"places": 1}, "invalid_argument", "finite field"),
        (NODE, {"places": 2, "p": 32003}, "limit", "2^24"),
        (NODE, {"code": "(1/x)"}, "invalid_argument", "finite field"),
        (
            NODE,
            {"code": "(1/x)", "p": 7, "code_places": ["(0 : 1 : 0)"]},
            "invalid_argument",
            "(1/x) is in the divisor",
        ),
        (NODE, {"code": "(1/x)", "p": 7, "code_places": ["(-1, 0)", "(x + 1)"]}, "invalid_argument", "twice"),
        ("(y - x)*(y^2 - x^3 - 1)", {"differentials": True}, "invalid_argument", "the factor y - x"),
        ("z*(y^2*z - x^3)", {"differentials": True}, "invalid_argument", "line at infinity"),
        ("x^2 + 1", {"differentials": True}, "invalid_argument", "--variables y,x"),
        ("y^2 - x^3 - x - 1", {"dimension": "div(dx)", "p": 2}, "invalid_argument", "is zero on the curve"),
    ],
)
def test_refusals_name_their_cause(command, poly, options, status, words):
    with pytest.raises(Refusal) as refusal:
        command.ask(poly, **options)
    assert refusal.value.status == status and words in str(refusal.value)


@pytest.mark.parametrize("p", [0, 7, 32003], ids=field_name)
def test_nodes_that_share_their_fibres(command, p):
    """The nodes (±1, ±1) take 4 from the genus 18 of a smooth curve whose x and y have poles of the orders 13 and 4."""
    poly = "(y^2 - 1)^2*(y^9 + 2) - (x^2 - 1)^2"
    report = command.ask(poly, p=p, singular_points=True, integral_basis=True, differentials=True)
    points = sorted(tuple(point["point"]) for point in report["singular_points"])
    assert points == [("-1", "-1", "1"), ("-1", "1", "1"), ("1", "-1", "1"), ("1", "0", "0"), ("1", "1", "1")]
    assert report["index"] == [{"place": "x - 1", "exponent": 2}, {"place": "x + 1", "exponent": 2}]
    assert len(report["differentials"]) == 14
    assert len(command.ask(poly, p=p, riemann_roch="30*(1/x)")["basis"]) == 30 + 1 - 14
