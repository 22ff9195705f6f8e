//! The values of a circuit's gates, and the weight of those that disagree with their inputs.

use super::circuit::{Circuit, Role, Signal};

const AGREES: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Gate {
    /// How many of its inputs hold.
    blows: u32,
    /// 0 for a follower.
    weight: u16,
    is_on: bool,
}

pub struct State {
    gates: Vec<Gate>,
    pub disagreeing: Vec<u32>,
    /// By gate: its place in `disagreeing`, or `AGREES`.
    places: Vec<u32>,
    /// The signals that have risen in a trial.
    tried: Vec<Signal>,
    pub work: u64,
}

impl State {
    pub fn new(circuit: &Circuit) -> Self {
        let new = |(gate, &role): (u32, &Role)| Gate {
            blows: circuit.inputs.row(gate).iter().filter(|&&signal| signal % 2 == 1).count()
                as u32,
            weight: u16::from(!matches!(role, Role::Follower | Role::Idle)),
            is_on: false,
        };
        let gates: Vec<Gate> = (0..).zip(&circuit.roles).map(new).collect();
        let mut state = Self {
            places: vec![AGREES; gates.len()],
            gates,
            disagreeing: Vec::new(),
            tried: Vec::new(),
            work: 0,
        };
        for gate in 0..state.gates.len() as u32 {
            if let Gate { blows: 0, weight: 1, .. } = state.gates[gate as usize] {
                state.toggle_agreement(gate);
            }
        }
        for (gate, &role) in (0..).zip(&circuit.roles) {
            match (role, state.gates[gate as usize]) {
                (Role::Follower, Gate { blows: 0, is_on: false, .. }) => {
                    _ = state.switch::<true>(circuit, gate)
                }
                (Role::Fixed(true), _) => state.flip(circuit, gate),
                _ => {}
            }
        }
        state
    }

    #[inline]
    pub fn holds(&self, signal: Signal) -> bool {
        self.gates[signal as usize / 2].is_on == signal.is_multiple_of(2)
    }

    #[inline]
    pub fn blows(&self, gate: u32) -> u32 {
        self.gates[gate as usize].blows
    }

    pub fn add_weight(&mut self, gate: u32) {
        let weight = &mut self.gates[gate as usize].weight;
        *weight = weight.saturating_add(1);
    }

    pub fn halve_weights(&mut self) {
        self.gates.iter_mut().for_each(|gate| gate.weight -= gate.weight / 2);
    }

    pub fn flip(&mut self, circuit: &Circuit, gate: u32) {
        self.toggle_agreement(gate);
        self.switch::<true>(circuit, gate);
    }

    /// By how much a flip would raise the weight of the gates that disagree.
    #[inline]
    pub fn cost_of_flip(&mut self, circuit: &Circuit, gate: u32) -> i64 {
        let cost = self.switch::<false>(circuit, gate);
        while let Some(risen) = self.tried.pop() {
            self.gates[risen as usize / 2].is_on ^= true;
            for (signal, change) in [(risen, u32::MAX), (risen ^ 1, 1)] {
                for &output in circuit.outputs.row(signal) {
                    let blows = &mut self.gates[output as usize].blows;
                    *blows = blows.wrapping_add(change);
                }
            }
        }
        cost
    }

    /// Turns a gate over, and its followers with it. Only if it `LASTS` is `disagreeing` kept.
    fn switch<const LASTS: bool>(&mut self, circuit: &Circuit, gate: u32) -> i64 {
        let own = &mut self.gates[gate as usize];
        own.is_on ^= true;
        let (mut cost, risen) = (own.cost_of_change(), 2 * gate + u32::from(!own.is_on));
        if !LASTS {
            self.tried.push(risen);
        }
        for (signal, change, turning) in [(risen, 1, 1), (risen ^ 1, u32::MAX, 0)] {
            let outputs = circuit.outputs.row(signal);
            self.work += 10 + 3 * outputs.len() as u64 / 2;
            for &output in outputs {
                let next = &mut self.gates[output as usize];
                next.blows = next.blows.wrapping_add(change);
                if next.blows != turning {
                } else if next.weight > 0 {
                    cost += next.cost_of_change();
                    if LASTS {
                        self.toggle_agreement(output);
                    }
                } else if next.is_on != (turning == 0) {
                    cost += self.switch::<LASTS>(circuit, output);
                }
            }
        }
        cost
    }

    #[inline]
    fn toggle_agreement(&mut self, gate: u32) {
        let place = self.places[gate as usize];
        if place == AGREES {
            self.places[gate as usize] = self.disagreeing.len() as u32;
            self.disagreeing.push(gate);
        } else {
            self.disagreeing.swap_remove(place as usize);
            if let Some(&moved) = self.disagreeing.get(place as usize) {
                self.places[moved as usize] = place;
            }
            self.places[gate as usize] = AGREES;
        }
    }
}

impl Gate {
    /// For a gate that has just come to agree, or ceased to.
    #[inline]
    fn cost_of_change(self) -> i64 {
        let weight = i64::from(self.weight);
        if self.is_on == (self.blows == 0) { -weight } else { weight }
    }
}
