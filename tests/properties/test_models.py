"""Models: curves in disguise, the formulas that a person expects, and refusals."""

import re

import pytest

from .campaign import MIXES, run_case
from .command import SCALE, Refusal
from .model_cases import birational, pari


@pytest.mark.parametrize("p", [0, 2, 3, 7, 32003, 2**89 - 1])
def test_curves_in_disguise(command, p):
    count = round({0: 10, 2**89 - 1: 2}.get(p, 6) * SCALE)
    covered = set().union(*(run_case(command, f"{kind}/{p}/{at}") for kind in MIXES["models"] for at in range(count)))
    assert covered >= {"line", "elliptic"} | ({"conic", "no place", "pointless quotient"} if p == 0 else set())


def texts(functions):
    return [
        f["numerator"] if f["denominator"] == "1" else f"({f['numerator']})/({f['denominator']})" for f in functions
    ]


def test_the_textbook_s_formulas(command):
    node = command.ask("y^2 = x^3 + x^2", model=True)["model"]
    assert texts(node["inverse"]) in (["u^2 - 1", "u^3 - u"], ["u^2 - 1", "-u^3 + u"])
    assert texts(node["forward"]) in (["(y)/(x)", "0"], ["(-y)/(x)", "0"])
    assert command.ask("x^3 + y^3 = 1", model=True)["model"]["equation"] == "v^2 + v - u^3 + 7"
    chebyshev = command.ask("4*x^3 - 3*x = 8*y^4 - 8*y^2 + 1", model=True)["model"]
    assert [f["denominator"].isdigit() for f in chebyshev["inverse"]] == [True, True]
    wild = command.ask(str(pari("polchebyshev(10, 1, x) - polchebyshev(11, 1, y)")), model=True)["model"]
    assert [f["denominator"] for f in wild["inverse"]] == ["2", "2"]


@pytest.mark.parametrize(
    ("poly", "p", "kind"),
    [
        ("x^2 + 4*y^2 + 9", 0, "conic"),
        ("y^2 + 7*x*y - x^3 - 64", 0, "elliptic"),
        ("y^2 - 1000*x^6 - 8*x - 4", 0, "hyperelliptic"),
        ("y^2 + x*y + x^100001 + 1", 2, "hyperelliptic"),
        ("16*x^4 + 81*y^4 + x*y - 1", 0, "quartic"),
    ],
)
def test_a_normal_form_comes_back_unchanged(command, poly, p, kind):
    model = command.ask(poly, p, model=True)["model"]
    assert (model["kind"], texts(model["forward"]), texts(model["inverse"])) == (kind, ["x", "y"], ["u", "v"])
    assert pari(model["equation"]) == pari(poly.replace("x", "u").replace("y", "v"))


# X_1(11) and X_1(13), from Tate's normal form; and curves that are scaled by large numbers.
@pytest.mark.parametrize(
    "poly",
    [
        "-x^2 + x*y^3 - 3*x*y^2 + 4*x*y - y",
        "x^3 - x^2*(y^4 - 5*y^3 + 9*y^2 - 4*y + 2) - x*(y^3 - 6*y^2 + 3*y - 1) - y^3",
        "y^2 - (1000003*x + 77)^5 - 3*(1000003*x + 77) - 1 + 2*x*y + x^2",
        "(y + x)^2 - (x/(10^25 + 13))^5 - 3*x/(10^25 + 13) - 1",
        "(y + x^2)^4 + (35184372088891*x + 1)^4 + 1",
        "(12345678910111213*y)^2 - (x/1009 + 5)^3 + 2",
    ],
)
def test_the_coefficients_have_two_digits(command, poly):
    report = command.ask(poly, model=True)
    assert birational({"poly": poly}, report, [report["model"]["kind"], report["genus"]])
    assert max(map(len, re.findall(r"\d+", report["model"]["equation"]))) <= 2


@pytest.mark.parametrize("p", [0, 2, 32003])
@pytest.mark.parametrize(
    ("poly", "kind", "genus", "terms"),
    [
        ("y^101 - x^2", "line", 0, 4),
        ("y^42 - x^41", "line", 0, 4),
        ("(y - x^31)^2 + (y - x^31) - x^3", "elliptic", 1, 5),
        ("x^2 + x - y^41", "hyperelliptic", 20, 4),
    ],
)
def test_a_sparse_curve_of_high_degree_has_short_maps(command, poly, p, kind, genus, terms):
    report = command.ask(poly, p, model=True)
    assert birational({"poly": poly, "p": p}, report, [kind, genus])
    if p == 0:
        parts = [text for function in report["model"]["inverse"] for text in function.values()]
        assert sum(1 + text.count(" ") // 2 for text in parts) <= terms + 2, parts


def test_a_huge_genus_does_not_overflow(command):
    report = command.ask("y^4294967297 - x^2*(x + 1)", model=True)
    assert (report["genus"], report["hyperelliptic"], "model" in report) == (2**31, False, False)


def test_a_conic_with_long_numbers_is_decided_or_has_a_note(command):
    p, q = 10**30 + 57, 10**35 + 69
    assert command.ask(f"x^2 + y^2 - {p}*1000033*1000037", model=True)["model"]["kind"] == "line"
    assert command.ask(f"x^2 + y^2 - 3*{p}*{q}", model=True).keys().isdisjoint(["notes"])
    hard = command.ask(f"x^2 + y^2 - {p}*{q}", model=True)
    assert hard["model"]["kind"] == "conic" and "factored" in hard["notes"]["model"]
    over_field = command.ask("x^2 + y^2 + 1", field="a^2 - 2", model=True)
    assert over_field["model"]["kind"] == "conic" and "not decided" in over_field["notes"]["model"]


def test_the_first_primes_do_not_mislead(command):
    # Modulo the first prime this conic is x² + y² + 1. It has the point (53004, 40661).
    for y in ("y", "(y + x^2)"):
        assert command.ask(f"x^2 + {y}^2 - 4462740937", model=True)["model"]["kind"] == "line"
    primes = pari("vecprod(primes([117440513, 117442000]))")
    poly = f"y^2 - x^4 - ({primes} + 1)*x - 1"
    assert birational({"poly": poly}, command.ask(poly, model=True, base_place="(0, 1)"), ["elliptic", 1])
    poly = "y^2 + x*y - x^2*(x + 117440513*117440551*117440563)"
    assert birational({"poly": poly}, command.ask(poly, model=True), ["line", 0])


def test_a_base_place_is_asked_for_and_is_used(command):
    poly = "y^2 = 3*x^4 + 5*x + 2*1013^2 - 3*1009^4 - 5*1009 - 1013^2"
    report = command.ask(poly, model=True)
    assert "model" not in report and "base_place" in report["notes"]["model"] and "none" not in report["notes"]["model"]
    given = command.ask(poly, model=True, base_place="(1009, 1013)")
    assert given["model"]["kind"] == "elliptic" and given["j_invariant"] == report["j_invariant"]


def test_the_model_s_names_give_way(command):
    model = command.ask("v^2 = u^3 + u^2", variables=["u", "v"], model=True)["model"]
    assert model["variables"] == ["U", "V"] and texts(model["inverse"])[0] == "U^2 - 1"


@pytest.mark.parametrize(
    ("poly", "options", "cause"),
    [
        ("x^2 + y^2", {}, "2 components.*--absolute"),
        ("(y - x)*(y - x^2)*x", {}, "3 components"),
        ("(y - x^2)^2", {}, "repeated"),
        ("y^2 - x^4 - 3", {"base_place": "(x)"}, "degree 2"),
    ],
)
def test_refusals(command, poly, options, cause):
    with pytest.raises(Refusal, match=f"invalid_argument.*{cause}"):
        command.ask(poly, model=True, **options)
