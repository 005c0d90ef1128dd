"""Small random curves for the function field's properties, and FLINT's arithmetic on what irrcheck says of them."""

import re
from collections import Counter
from dataclasses import dataclass

from .command import Refusal
from .fields import NAMES, Field, degree_in, replaced, rewritten


def sparse(rng, field, terms, degree, width):
    y, x = field.gens("yx")
    return sum(field.scalar(rng) * y ** rng.randint(0, degree) * x ** rng.randint(0, width) for _ in range(terms))


def plain(rng, field):
    (y,) = field.gens("y")
    return y ** rng.randint(1, 4) + sparse(rng, field, rng.randint(2, 6), 3, 4)


def singular(rng, field):
    """Branches that agree to a high order, often at conjugate points."""
    y, x = field.gens("yx")
    abscissa = field.irreducible(rng, rng.choice([1, 1, 2]), "x")
    ordinate = rng.choice([y, y - field.element(rng) * x - field.element(rng), field.monic(rng, 2, "y")])
    is_small = degree_in(ordinate, "y") * degree_in(abscissa, "x") == 1
    f = ordinate ** rng.randint(1, 2) - field.scalar(rng) * abscissa ** rng.randint(1, 3 if is_small else 2)
    if degree_in(f, "y") <= 2:
        f *= rng.choice([f, ordinate, ordinate - field.scalar(rng) * abscissa, ordinate - abscissa**2, x * y + 1])
    return f + abscissa ** rng.randint(3, 8 if is_small else 4) * sparse(rng, field, 1, 1, 1)


def crowded(rng, field):
    """Several nodes or cusps over one abscissa, where the leading coefficient may vanish."""
    y, x = field.gens("yx")
    abscissa = field.irreducible(rng, rng.choice([1, 1, 2]), "x")
    ordinates = field.monic(rng, 2, "y") + field.element(rng) * x
    f = ordinates**2 * rng.choice([1, 1, abscissa * y + 1, y + x]) + abscissa * ordinates * field.element(rng)
    return f + abscissa**2 * rng.choice([1, y + field.element(rng), abscissa]) * field.scalar(rng)


def wild(rng, field):
    """An Artin-Schreier curve with poles, or one that is inseparable in y."""
    (y, x), p = field.gens("yx"), field.p if 0 < field.p <= 5 else 2
    if rng.random() < 0.5:
        return (y**p - y) * field.monic(rng, rng.randint(0, 2), "x") ** rng.randint(1, 2) - sparse(rng, field, 3, 0, 5)
    return replaced(sparse(rng, field, 4, 2 if p < 5 else 1, 4) + x + y, y=y**p)


def conjugate(rng, field):
    """Two conjugate components, so that the constant field is larger than K."""
    y, t = field.gens("yt")
    f = y ** rng.randint(1, 2) + sparse(rng, field, 2, 1, 3) + t * sparse(rng, field, 2, 1, 1)
    return field.irreducible(rng, 2, "t").resultant(f, "t")


def inverted(f, name):
    """The curve in the reciprocal of one variable."""
    top = degree_in(f, name)
    return rewritten(f, lambda j, i, k: (top - j, i, k) if name == "y" else (j, top - i, k))


def is_one_of_several(name):
    """Whether it is the name of a branch at a point that has others, and so has a quotient or a power of x."""
    return bool(re.search(r"^\(1/x, .*x|, .*[y)]/[(x]|, 1/\(x", name))


@dataclass
class Curve:
    field: Field
    f: object
    request: object
    genus: int = 0
    components: int = 0

    @classmethod
    def random(cls, rng, p, ask):
        """An irreducible curve that involves y."""
        field = Field.random(rng, p, [1] * 7 + [2] if p > 3 or p == 0 else [1, 1, 1, 2, 3])
        field = Field(p, field.modulus, is_unlucky=p == 0 and rng.random() < 0.1)
        while True:
            f = field.reduced(rng.choice([plain, singular, singular, singular, crowded, wild, conjugate])(rng, field))
            for name in "xy":
                f = inverted(f, name) if rng.random() < 0.25 else f
            if degree_in(f, "y") > 0 and (curve := cls(field, f, ask)).is_irreducible():
                return curve

    def is_irreducible(self):
        try:
            report = self.ask(genus=True, dimension="0")
        except Refusal as refusal:
            if not re.search("is reducible|repeated factor", str(refusal)):
                raise
            return False
        self.genus, self.components = report["genus"], report["components"]
        assert (report["degree"], report["dimension"]) == (0, self.components)
        return True

    def ask(self, **options):
        return self.request(self.f, **self.field.options, **options)

    @property
    def covered(self):
        lead = [place for place in self.f.monoms() if place[0] == degree_in(self.f, "y")]
        facts = {
            "not monic": any(place[1] for place in lead),
            "inseparable": self.f.derivative("y").is_zero(),
            "larger constant field": self.components > 1,
            "extension": self.field.degree > 1,
        }
        return {name for name, holds in facts.items() if holds}

    def is_zero(self, g):
        return self.field.reduced(self.f.resultant(g, "y")).is_zero() or g.is_zero()

    def polynomial(self, rng):
        """One of low degree that is not zero on the curve."""
        while self.is_zero(g := self.field.reduced(sparse(rng, self.field, rng.randint(1, 3), 1, 2))):
            pass
        return g

    def function(self, rng):
        return f"({self.polynomial(rng)})/({self.polynomial(rng)})"

    def divisor_of(self, function):
        return Counter({term["place"]: term["multiplicity"] for term in self.ask(divisor=function)["divisor"]})

    def places(self, rng):
        """The entries of some places: those at infinity, over a multiple root, and at the zeros of a polynomial."""
        derivatives = [self.f.derivative(name) for name in "yx"]
        polar = next(g for g in derivatives if not g.is_zero())
        found = self.ask(places=True, at="infinity")["places"] + self.ask(divisor=str(self.polynomial(rng)))["divisor"]
        if rng.random() < 0.8:
            found += self.ask(divisor=str(polar))["divisor"]
        return list({place["place"]: place for place in found if place["degree"] <= 6}.values())

    def random_divisor(self, rng):
        """The multiplicities by name, and their degree, which is near the range that the theorem leaves open."""
        places = self.places(rng)
        places.sort(key=lambda place: rng.random() - 0.7 * is_one_of_several(place["place"]))
        chosen = places[: rng.randint(1, 4)]
        counts = [rng.choice([-3, -2, -1, 1, 1, 2, 3, 5]) for _ in chosen]

        def degree():
            return sum(count * place["degree"] for count, place in zip(counts, chosen, strict=True))

        goal = rng.randint(-1, 2 * self.genus + 1)
        counts[0] += (goal - degree()) // chosen[0]["degree"]
        return Counter({place["place"]: n for n, place in zip(counts, chosen, strict=True)}), degree()

    def branch(self, place, order):
        return Branch(self, place, order)


def notation(divisor):
    return "".join(f"{count:+}*{name}" for name, count in divisor.items()) or "0"


class Branch:
    """x and y at a place, as X/T^a and Y/T^b for polynomials X and Y that are right modulo T^order."""

    def __init__(self, curve, place, order):
        self.field, self.order, self.series, self.poles = curve.field, order, [], []
        (self.parameter,) = self.field.gens("T")
        for name in "yx":
            if name == "y" and len(curve.f) == 1:
                self.series.append(0 * self.parameter), self.poles.append(0)
                continue
            self.report = curve.ask(expand=name, base_place=place, order=order)
            pole = max(0, -self.report["valuation"])
            terms = self.field.parse(re.sub(r"T\^-", "z^", self.report["series"])).terms()
            shifted = {(0, 0, 0, power - inverse + pole, *rest): c for (_, _, inverse, power, *rest), c in terms}
            self.series.append(self.field.ring.from_dict(shifted)), self.poles.append(pole)
        self.modulus = self.field.parse(self.report["residue_field"])

    def cut(self, series):
        return self.field.reduced(series % self.parameter**self.order, self.modulus)

    def values(self, *polynomials):
        """Their series, all times one power of T that clears the poles."""
        tops, powers = [max(degree_in(g, name) for g in polynomials) for name in "yx"], []
        for series, pole, top in zip(self.series, self.poles, tops, strict=True):
            row = [series * 0 + 1]
            for _ in range(top):
                row.append(self.cut(row[-1] * series))
            powers.append([power * self.parameter ** (pole * (top - n)) for n, power in enumerate(row)])
        ring, zero = self.field.ring, 0 * self.parameter
        return [
            self.cut(
                sum((ring.term(c, (0, 0, *rest)) * powers[0][j] * powers[1][i] for (j, i, *rest), c in g.terms()), zero)
            )
            for g in polynomials
        ]

    def valuation(self, series):
        """The order, if the series is zero so far."""
        return min((int(place[NAMES.index("T")]) for place in series.monoms()), default=self.order)
