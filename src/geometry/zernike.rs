//! Zernike polynomials, by their number in a list. x and y are shares of the normalising radius.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The list in which Zernike terms are numbered. Both start from 1, which is a constant.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ZernikeOrder {
    /// Each term reaches 1 at the normalising radius. Z4 is power, and Z9 is spherical.
    Fringe,
    /// Each term has an RMS of 1. Z4 is power, and Z11 is spherical.
    Noll,
}

/// One Zernike polynomial.
#[derive(Debug, Clone, Copy)]
pub struct Zernike {
    /// The highest power of the distance from the axis.
    pub degree: u32,
    /// How many waves it makes round the axis. It is symmetric if there are none.
    pub waves: u32,
    /// Whether its waves are a sine of the angle from x, rather than a cosine.
    pub is_sine: bool,
    /// Its height at the normalising radius.
    pub scale: f64,
}

/// The number of ways to choose `k` of `n`.
fn choose(n: u32, k: u32) -> f64 {
    (0..k).fold(1.0, |ways, i| ways * f64::from(n - i) / f64::from(i + 1))
}

fn alternating(k: u32) -> f64 {
    if k.is_multiple_of(2) { 1.0 } else { -1.0 }
}

impl ZernikeOrder {
    /// The number of the last term that may be used.
    pub(crate) fn last(self) -> u32 {
        match self {
            Self::Fringe => 37,
            Self::Noll => 231,
        }
    }

    /// The term with this number, which must be from 1 to [`Self::last`].
    pub(crate) fn term(self, number: u32) -> Zernike {
        let (degree, waves, is_sine) = match self {
            // The Fringe list ends with the next symmetric term, out of its order.
            Self::Fringe if number == 37 => (12, 0, false),
            Self::Fringe => {
                let group = (number - 1).isqrt();
                let place = number - 1 - group * group;
                (group + place / 2, group - place / 2, place % 2 == 1)
            }
            Self::Noll => {
                let degree = ((8 * number - 7).isqrt() - 1) / 2;
                let place = number - 1 - degree * (degree + 1) / 2;
                let waves = place + (place + degree) % 2;
                (degree, waves, waves > 0 && number % 2 == 1)
            }
        };
        let scale = match self {
            Self::Fringe => 1.0,
            Self::Noll => f64::from((degree + 1) * if waves > 0 { 2 } else { 1 }).sqrt(),
        };
        Zernike {
            degree,
            waves,
            is_sine,
            scale,
        }
    }
}

impl Zernike {
    /// The radial polynomial without its factor ρ^waves, as each power of ρ² with its coefficient.
    pub fn radial(self) -> impl Iterator<Item = (u32, f64)> {
        let (n, most) = (self.degree, (self.degree - self.waves) / 2);
        (0..=most).map(move |k| {
            let size = choose(n - k, k) * choose(n - 2 * k, most - k);
            (most - k, self.scale * alternating(k) * size)
        })
    }

    /// Gives `each` the power of x, the power of y and the coefficient of every term of the whole
    /// polynomial. Two terms may have the same powers.
    pub fn expand(self, mut each: impl FnMut(u32, u32, f64)) {
        let m = self.waves;
        for (squares, coefficient) in self.radial() {
            for a in 0..=squares {
                // The cosine is the real part of (x + iy)^m, and the sine is the imaginary part.
                for b in (u32::from(self.is_sine)..=m).step_by(2) {
                    let size = choose(squares, a) * choose(m, b) * alternating(b / 2);
                    each(2 * a + m - b, 2 * (squares - a) + b, coefficient * size);
                }
            }
        }
    }
}
