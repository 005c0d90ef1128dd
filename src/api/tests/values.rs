//! Polynomials as data, on the way in and on the way out, and the notes on what is absent.

use num_bigint::BigInt;
use serde_json::Value;

use super::{REQUESTS, run};
use crate::{Field, Options, Polynomial, PolynomialBuilder, Report, Status, Terms};

/// The keys whose text is a polynomial.
const POLYNOMIALS: &str = "field extension at residue_field key residual polynomial unit x y mu point numerator \
                           denominator place";

/// The terms that a text shows, read by splitting it: (coefficient, powers) for each.
fn read(text: &str) -> Vec<(String, Vec<(String, i64)>)> {
    let (mut expanded, mut rest) = (Vec::new(), text.replace(" - ", " + -"));
    while let Some((before, after)) = rest.split_once('(') {
        let (sum, after) = after.split_once(')').unwrap();
        let (powers, after) = after.split_once(" + ").unwrap_or((after, ""));
        expanded.extend(before.split_terminator(" + ").map(String::from));
        expanded.extend(sum.split(" + ").map(|term| format!("{term}{powers}")));
        rest = after.into();
    }
    expanded.extend(rest.split_terminator(" + ").filter(|term| *term != "0").map(String::from));
    let read_term = |term: &String| {
        let (mut number, mut powers) = ("1", Vec::new());
        for factor in term.trim_start_matches('-').split('*') {
            match factor.split_once('^').unwrap_or((factor, "1")) {
                _ if factor.starts_with(|c: char| c.is_ascii_digit()) => number = factor,
                (name, exponent) => powers.push((name.to_string(), exponent.parse().unwrap())),
            }
        }
        powers.sort();
        (format!("{}{number}", if term.starts_with('-') { "-" } else { "" }), powers)
    };
    expanded.iter().map(read_term).collect()
}

fn listed(terms: &Terms) -> Vec<(String, Vec<(String, i64)>)> {
    let term = |at: usize| {
        let all = terms.variables().map(String::from).zip(terms.exponents(at).iter().copied());
        let (mut powers, (above, below)) =
            (all.filter(|power| power.1 != 0).collect::<Vec<_>>(), terms.coefficient(at));
        powers.sort();
        (if below == 1.into() { above.to_string() } else { format!("{above}/{below}") }, powers)
    };
    (0..terms.len()).map(term).collect()
}

/// Compares each polynomial under `pointer` with its terms, and counts them.
fn compare(report: &Report, value: &Value, pointer: &str, key: &str) -> usize {
    let inside = |step: &str, value: &Value, key: &str| compare(report, value, &format!("{pointer}/{step}"), key);
    match value {
        Value::Object(_) if key == "notes" || key == "symbols" => 0,
        Value::Object(object) => object.iter().map(|(key, value)| inside(key, value, key)).sum(),
        Value::Array(array) => array.iter().enumerate().map(|(at, value)| inside(&at.to_string(), value, key)).sum(),
        Value::String(text) if POLYNOMIALS.split(' ').any(|known| known == key) => {
            if text == "infinity" || text.contains(")^") {
                assert_eq!(report.terms(pointer).unwrap_err().status(), Status::NotAvailable);
                return 0;
            }
            let terms = report.terms(pointer).unwrap();
            assert_eq!((listed(&terms), &terms.to_string()), (read(text), text), "{pointer}");
            1
        }
        _ => 0,
    }
}

#[test]
fn every_polynomial_of_a_report_has_the_terms_that_its_text_shows() {
    for request in REQUESTS {
        let report = run(request, &Options::default()).unwrap();
        assert!(compare(&report, &serde_json::from_str(&report.to_json()).unwrap(), "", "") > 0, "{request}");
        for pointer in ["/", "/verdict", "/edges/00/key", "/edges/+0/key", "/edges/99/key", "/edges/0/key/0"] {
            assert_eq!(report.terms(pointer).unwrap_err().status(), Status::NotAvailable);
        }
        assert_eq!(report.terms("unit").unwrap_err().status(), Status::InvalidArgument);
    }
}

#[test]
fn the_builder_takes_powers_of_the_generator() {
    for (p, modulus) in [(0, "2*a^3 - a - 4"), (7, "a^2 + 1"), (7, "a - 3")] {
        let field = Field::new(p).unwrap().extend(modulus).unwrap();
        let (mut builder, mut text) = (PolynomialBuilder::new(&field), String::from("0"));
        for (x, y, power, c) in [(0, 2, 0, 1), (1, 0, 2, 3), (1, 0, 0, 3), (2, 1, 11, -5), (2, 1, 1, 1), (4, 0, 1, 7)] {
            builder.set_generator_power(power).unwrap();
            builder.add_fraction(x, y, &BigInt::from(c), &BigInt::from(2)).unwrap();
            text += &format!(" + ({c})/2*a^{power}*x^{x}*y^{y}");
        }
        assert_eq!(builder.finish().unwrap().to_string(), Polynomial::parse(&field, &text).unwrap().to_string());
    }
    assert!(PolynomialBuilder::new(&Field::RATIONALS).set_generator_power(1).is_err());
}

#[test]
fn quotients_and_forms_are_those_that_the_parser_reads() {
    let (field, options) = (Field::RATIONALS.extend("a^2 + 1").unwrap(), Options::default());
    let parse = |text: &str| Polynomial::parse(&field, text).unwrap();
    for (above, below, quotient) in [
        ("(x^2 + 1)*x*y - x^3 - x", "2*x^3*(x + a)", "(x - a)*(y - 1)/(2*x^2)"),
        ("y/(1 - x)", "a + a*x", "-a*y/(1 - x^2)"),
        ("x^2*y + x^3", "3*x^2", "(y + x)/3"),
        ("x*y^2 - x^2 + O(x^5)", "x^3 - x^4", "(y^2 - x)/(x^2 - x^3) + O(x^2)"),
        ("x*y^2 + (1 + O(x^2))*y + O(x^3)", "x^4", "(x*y^2 + (1 + O(x^2))*y)/x^4 + O(x^-1)"),
    ] {
        let mut f = parse(above);
        f.divide(&parse(below), &options).unwrap();
        assert_eq!(f.to_string(), parse(quotient).to_string());
        assert_eq!(f.to_string(), parse(&f.to_string()).to_string());
    }
    for below in ["0", "y", "1 + O(x)", "1/x"] {
        assert_eq!(parse("y").divide(&parse(below), &options).unwrap_err().status(), Status::InvalidArgument);
    }
    let mut f = parse("y^2 - a*x^3");
    assert!(f.homogenise(2, None).is_err() && f.homogenise(3, Some("a")).is_err());
    f.homogenise(4, None).unwrap();
    assert_eq!([f.to_string(), parse("z*(y^2*z - a*x^3)").to_string()], ["y^2*z^2 - a*x^3*z"; 2]);
}

#[test]
fn what_is_absent_has_a_note_and_nothing_else_has() {
    let germ = "branch_count branches delta_invariant milnor_number";
    for (request, keys, cause) in [
        (r#""poly": "y^2-x^2-x^3", "puiseux": 5"#, "", ""),
        (r#""poly": "y^2-x^3", "ring": "germ", "quasi": true, "factor_precision": 5"#, "", ""),
        (r#""poly": "y^40-x^40", "ring": "germ""#, germ, "--factor"),
        (r#""poly": "(y^2-x^3)^2", "ring": "germ", "factor": true"#, germ, "repeated"),
        (r#""poly": "1+y", "ring": "germ""#, germ, "not on the curve"),
        (r#""poly": "y^2+x^3", "p": 2, "ring": "germ""#, "milnor_number puiseux_pairs", "characteristic"),
        (r#""poly": "y^2+x^7*y+x^9+x^8", "p": 2, "puiseux": 10"#, "puiseux", "`parametrisation`"),
        (r#""poly": "y*(y^2+x*y+x)", "p": 2, "puiseux": 10"#, "puiseux", "`parametrisation`"),
        (r#""poly": "x", "ring": "germ", "puiseux": 3"#, "puiseux", "x = 0"),
        (r#""poly": "1+x", "puiseux": 3"#, "puiseux", "unit"),
        (r#""poly": "y^2+x*y+x^3", "p": 2, "quasi": true"#, "quasi_irreducible", "characteristic"),
        (r#""poly": "y^2+O(x^3)", "factor_precision": 2"#, "factors unit", "`precision` 4"),
        (r#""poly": "y^2-x+O(x^3)", "factor_precision": 9"#, "factor_precision", "only 3"),
        (r#""poly": "y^2-x+O(x^3)", "puiseux": 99"#, "order", "`precision`"),
        (r#""poly": "y^2000+x^2000", "ring": "germ", "quasi": true"#, "branches intersection_matrix", "1024"),
        (r#""poly": "y^2-x^3", "genus": true, "factor": true"#, "factors", "local"),
    ] {
        let notes = run(&format!("{{{request}}}"), &Options::default()).unwrap().notes;
        assert_eq!(notes.keys().cloned().collect::<Vec<_>>().join(" "), keys, "{request}");
        assert!(notes.values().all(|note| note.contains(cause)), "{request}: {notes:?}");
    }
}

#[test]
fn a_small_residue_of_a_long_prime_is_printed_with_its_sign() -> crate::Result<()> {
    use crate::field::Ring;
    let k = crate::field::tests::mersenne_127();
    for n in [i64::MIN, -5, -1, 1, 7, i64::MAX] {
        assert_eq!(crate::value::Terms::constant(&k, &k.small(n))?.to_string(), n.to_string());
    }
    Ok(())
}
