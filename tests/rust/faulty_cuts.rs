//! Seeded turned surfaces with the faults of real ones. Lengths are in µm.

use std::f64::consts::TAU;

pub struct Random(pub u64);

impl Random {
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        low + (high - low) * (mixed >> 11) as f64 / (1u64 << 53) as f64
    }

    fn normal(&mut self) -> f64 {
        (0..3).map(|_| self.between(-1.0, 1.0)).sum()
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fault {
    Clean,
    /// A notch near the tip leaves a ridge in each groove, so that the second harmonic may lead.
    Notch,
    /// The second and third harmonics are as strong as the first, or stronger.
    WornEdge,
    /// A ragged edge and uneven side flow leave marks several times deeper than the nose would.
    HardTurned,
    /// Every second groove lies deeper.
    Alternate,
    Chatter,
    Drift,
    /// The profile runs through the centre, and the edge has a notch.
    Mirrored,
    /// There are only a few marks.
    Short,
    NoMarks,
    /// There is a vibration, and no marks.
    OnlyAWave,
    /// The part is hard-turned, and every second groove lies deeper.
    HardAndAlternate,
}

pub const FAULTS: [Fault; 12] = [
    Fault::Clean,
    Fault::Notch,
    Fault::WornEdge,
    Fault::HardTurned,
    Fault::Alternate,
    Fault::Chatter,
    Fault::Drift,
    Fault::Mirrored,
    Fault::Short,
    Fault::NoMarks,
    Fault::OnlyAWave,
    Fault::HardAndAlternate,
];

pub struct FaultyCut {
    pub feed: f64,
    pub nose: f64,
    pub spacing: f64,
    /// The heights across the marks, with waviness, blur and noise.
    pub heights: Vec<f64>,
}

/// Noise of about unit size, in which points this far apart are still alike.
fn rough(random: &mut Random, count: usize, reach: f64) -> Vec<f64> {
    let (kept, mut z) = ((-1.0 / reach).exp(), random.normal());
    let next = |_| {
        z = kept * z + (1.0 - kept * kept).sqrt() * random.normal();
        z
    };
    (0..count).map(next).collect()
}

pub fn faulty_cut(fault: Fault, seed: u64) -> FaultyCut {
    let random = &mut Random(seed * 100 + fault as u64);
    let (feed, nose) = (random.between(20.0, 110.0), random.between(600.0, 1200.0));
    let (cusp, per_mark) = (feed * feed / (8.0 * nose), random.between(14.0, 45.0));
    let marks = match fault {
        Fault::Short => random.between(1.5, 12.0),
        _ => random.between(18.0, 90.0),
    };
    let count = (marks * per_mark) as usize;
    // The edge departs from its arc by ridges (height, place, width) and by waves (height, order,
    // phase). Heights are in cusps, and places in feeds.
    let (mut ridges, mut waves) = (Vec::new(), Vec::new());
    let (mut vibration, mut drift, mut flow, mut grain) = ((0.0, 0.0), 0.0, 0.0, 0.04);
    let mut any = |low, high| random.between(low, high);
    match fault {
        Fault::Notch | Fault::Mirrored | Fault::Short => {
            ridges.push((any(0.3, 1.6), any(-0.12, 0.12), any(0.05, 0.14)))
        }
        Fault::WornEdge => waves.extend([
            (any(0.4, 1.0), 2.0, any(0.0, TAU)),
            (any(0.1, 0.7), 3.0, any(0.0, TAU)),
        ]),
        Fault::HardTurned | Fault::HardAndAlternate => {
            ridges.extend((0..4).map(|_| (any(-1.5, 2.5), any(-0.5, 0.5), any(0.04, 0.15))));
            (flow, grain) = (any(1.0, 4.0), any(0.2, 0.9));
            if fault == Fault::HardAndAlternate {
                vibration = (any(0.1, 0.6), 0.5);
            }
        }
        Fault::Alternate => vibration = (any(0.05, 0.9), 0.5),
        Fault::Chatter => vibration = (any(0.2, 1.5), any(0.03, 0.5)),
        Fault::Drift => drift = any(0.03, 0.14),
        Fault::NoMarks | Fault::OnlyAWave => grain = any(0.05, 1.0),
        Fault::Clean => {}
    }
    let (start, centre, wave) = (any(0.0, 1.0), any(0.3, 0.7) * marks, any(0.5, 4.0));
    // Each groove has a place, a height and its own side flow.
    let grooves = Vec::from_iter((-4..marks as i32 + 8).map(f64::from).map(|k| {
        let lift = vibration.0 * (TAU * vibration.1 * k).cos() + 0.5 * grain * random.normal();
        let place = start + k * (1.0 + 0.5 * drift * (k / marks - 1.0));
        (place, lift, flow * random.between(0.5, 1.5))
    }));
    let bump = |u: f64, place: f64, width: f64| (-((u - place) / width).powi(2)).exp();
    let height = |x: f64| {
        let x = match fault {
            Fault::NoMarks => return 0.0,
            Fault::OnlyAWave => return wave * (TAU * x).sin(),
            Fault::Mirrored => (x - centre).abs(),
            _ => x,
        };
        let arcs = (grooves.iter()).map(|&(place, lift, flow)| (x - place, lift, flow));
        let arc = |&(u, lift, _): &(f64, f64, f64)| 4.0 * u * u + lift;
        let lowest = arcs.min_by(|a, b| arc(a).total_cmp(&arc(b))).unwrap();
        let u = lowest.0;
        let ridges = (ridges.iter()).map(|&(size, place, width)| size * bump(u, place, width));
        let waves = (waves.iter()).map(|&(size, k, phase)| size * (TAU * k * u + phase).cos());
        arc(&lowest) + ridges.chain(waves).sum::<f64>() + lowest.2 * bump(u, 0.42, 0.14)
    };
    let sharp = Vec::from_iter((0..count + 2).map(|i| height(i as f64 / per_mark)));
    let grains = rough(random, count, 0.3 * per_mark);
    let (waviness, length) = (random.between(0.0, 2.0), random.between(7.0, 30.0));
    let measured = |(i, near): (usize, &[f64])| {
        let wave = waviness * (TAU * i as f64 / per_mark / length).sin();
        let blurred = 0.25 * (near[0] + near[2]) + 0.5 * near[1];
        cusp * (blurred + wave + grain * grains[i] + 0.03 * random.normal())
    };
    FaultyCut {
        feed,
        nose,
        spacing: feed / per_mark,
        heights: sharp.windows(3).enumerate().map(measured).collect(),
    }
}
