//! The fibres x = a at which factors can be lifted.
//!
//! Any fibre without a singular point of the curve will do. The curve has one branch at each of its points, so each
//! power of an irreducible polynomial in F(a, y) starts one irreducible factor over K[[x − a]]. The roots that go to
//! infinity start one more. Small fields have such fibres far more often than square-free ones.

use num_integer::Integer;
use rand::{SeedableRng, rngs::SmallRng};

use super::group::{Fibre, Group};
use crate::control::Result;
use crate::field::Field;
use crate::plane::{self, Terms, degrees, evaluate};
use crate::poly::{self, Factoring};
use crate::series::Term;

/// At most this many values of x are drawn.
const MOST_FIBRES: usize = 24;
/// A search stops when so many fibres in a row have shown nothing new.
pub(super) const IDLE_FIBRES: usize = 3;

/// Distinct values of x in a finite field, the same in every run. Zero is first, since nothing need be moved there.
pub(super) fn abscissae<K: Field>(k: &K) -> impl Iterator<Item = Result<K::Elem>> {
    let (mut rng, mut seen) = (SmallRng::seed_from_u64(0), Vec::new());
    (0..MOST_FIBRES).filter_map(move |at| {
        match if at == 0 { Ok(k.zero()) } else { poly::random_element(k, &mut rng) } {
            Ok(a) if seen.iter().any(|known| k.equal(known, &a)) => None,
            drawn => Some(drawn.inspect(|a| seen.push(a.clone()))),
        }
    })
}

/// The monic F(`abscissa`, y), if it has the degree of F.
pub(super) fn full_fibre<K: Field>(k: &K, f: &[Term<K::Elem>], abscissa: &K::Elem) -> Result<Option<Vec<K::Elem>>> {
    let values = evaluate(k, f, degrees(f).1 as usize, abscissa)?;
    if k.is_zero(&values[values.len() - 1]) { Ok(None) } else { poly::monic(k, &values).map(Some) }
}

pub(super) fn is_squarefree<K: Field>(k: &K, values: &[K::Elem]) -> Result<bool> {
    Ok(poly::gcd(k, values, &poly::derivative(k, values)?)?.len() == 1)
}

/// The fibres of an F over a finite field that have no singular point. F has no factor in x alone.
pub(super) struct SmoothFibres<'a, K: Field> {
    k: &'a K,
    f: &'a [Term<K::Elem>],
    abscissae: Box<dyn Iterator<Item = Result<K::Elem>> + 'a>,
    /// ∂F/∂x, once a fibre has needed it.
    along_x: Option<Terms<K>>,
    /// How many more singular fibres are tolerated.
    patience: usize,
}

impl<'a, K: Field> SmoothFibres<'a, K> {
    pub fn new(k: &'a K, f: &'a [Term<K::Elem>]) -> Self {
        // In a field with far more elements than a reduced curve has singular points, a repeated factor shows at once.
        let (width, degree) = degrees(f);
        let is_large = poly::degree_for_elements(k, 8 * width as u64 * degree as u64) == 1;
        let patience = if is_large { IDLE_FIBRES } else { MOST_FIBRES };
        SmoothFibres { k, f, abscissae: Box::new(abscissae(k)), along_x: None, patience }
    }

    /// The next one, with the degrees of its points.
    pub fn find(&mut self) -> Result<Option<Pattern<K::Elem>>> {
        let (k, degree) = (self.k, degrees(self.f).1 as usize);
        while self.patience > 0
            && let Some(abscissa) = self.abscissae.next().transpose()?
        {
            let mut values = evaluate(k, self.f, degree, &abscissa)?;
            poly::trim(k, &mut values);
            let (values, infinite) = (poly::monic(k, &values)?, degree + 1 - values.len());
            let multiple = poly::gcd(k, &values, &poly::derivative(k, &values)?)?;
            if self.is_smooth(&abscissa, &multiple, infinite > 1)? {
                return Ok(Some(Pattern { abscissa, runs: runs(k, &values, multiple.len() == 1)?, infinite }));
            }
            self.patience -= 1;
        }
        Ok(None)
    }

    /// The same, from only the first few values of x.
    pub fn find_soon(mut self) -> Result<Option<Pattern<K::Elem>>> {
        self.patience = IDLE_FIBRES;
        self.find()
    }

    /// Whether ∂F/∂x vanishes at no multiple root of the fibre. The finite ones are those of `multiple`.
    fn is_smooth(&mut self, abscissa: &K::Elem, multiple: &[K::Elem], is_multiple_at_infinity: bool) -> Result<bool> {
        let (k, degree) = (self.k, degrees(self.f).1 as usize);
        if multiple.len() == 1 && !is_multiple_at_infinity {
            return Ok(true);
        }
        let along_x = match &self.along_x {
            Some(known) => known,
            None => self.along_x.insert(plane::derivative(k, self.f, plane::Axis::X)?),
        };
        let mut slopes = evaluate(k, along_x, degree, abscissa)?;
        poly::trim(k, &mut slopes);
        Ok((!is_multiple_at_infinity || slopes.len() > degree) && poly::gcd(k, multiple, &slopes)?.len() == 1)
    }
}

/// The finite points of a fibre that have one degree and one multiplicity.
struct Run<E> {
    degree: usize,
    multiplicity: u64,
    /// The product of their polynomials.
    product: Vec<E>,
}

fn runs<K: Field>(k: &K, values: &[K::Elem], is_squarefree: bool) -> Result<Vec<Run<K::Elem>>> {
    Ok(if values.len() == 1 {
        Vec::new()
    } else if is_squarefree {
        let found = poly::distinct_degrees(k, values)?.into_iter();
        found.map(|(degree, product)| Run { degree, multiplicity: 1, product }).collect()
    } else {
        let found = k.factor(values)?.into_iter();
        found.map(|(product, multiplicity)| Run { degree: product.len() - 1, multiplicity, product }).collect()
    })
}

/// A smooth fibre whose points of equal degree are not told apart yet. Most fibres are never needed further.
pub(super) struct Pattern<E> {
    abscissa: E,
    runs: Vec<Run<E>>,
    /// The number of roots at infinity.
    infinite: usize,
}

impl<E: Clone> Pattern<E> {
    /// The degree of each factor over K[[x − a]].
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        let of_run = |run: &Run<E>| {
            std::iter::repeat_n(run.degree * run.multiplicity as usize, (run.product.len() - 1) / run.degree)
        };
        self.runs.iter().flat_map(of_run).chain((self.infinite > 0).then_some(self.infinite))
    }

    /// The gcd of the degrees of its points.
    pub fn points(&self) -> u64 {
        self.runs.iter().fold(u64::from(self.infinite > 0), |common, run| common.gcd(&(run.degree as u64)))
    }

    /// Whether the characteristic divides the multiplicity of a point, as it does on a factor that is inseparable in y.
    pub fn is_wild<K: Field>(&self, k: &K) -> bool {
        self.runs.iter().any(|run| k.is_wild(run.multiplicity)) || self.infinite > 0 && k.is_wild(self.infinite as u64)
    }

    /// With a group for each point.
    pub fn into_fibre<K: Field<Elem = E>>(self, k: &K) -> Result<Fibre<E>> {
        let mut groups = Vec::new();
        for Run { degree, multiplicity, product } in self.runs {
            for (factor, _) in if product.len() == degree + 1 { vec![(product, 1)] } else { k.factor(&product)? } {
                let power = poly::pow(k, &factor, multiplicity)?;
                groups.push(Group { points: degree as u64, ..Group::new(groups.len(), power) });
            }
        }
        if self.infinite > 0 {
            groups.push(Group { degree: self.infinite, points: 1, ..Group::new(groups.len(), vec![k.one()]) });
        }
        Ok(Fibre { abscissa: self.abscissa, groups })
    }
}
