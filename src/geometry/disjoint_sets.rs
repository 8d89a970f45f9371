/// Things, by their numbers, that are joined into sets two at a time.
#[derive(Clone, Debug)]
pub(crate) struct DisjointSets {
    leaders: Vec<usize>,
}

impl DisjointSets {
    pub(crate) fn new(count: usize) -> Self {
        Self { leaders: (0..count).collect() }
    }

    /// The lowest number in its set.
    pub(crate) fn leader(&mut self, mut thing: usize) -> usize {
        while self.leaders[thing] != thing {
            self.leaders[thing] = self.leaders[self.leaders[thing]];
            thing = self.leaders[thing];
        }
        thing
    }

    pub(crate) fn are_joined(&mut self, a: usize, b: usize) -> bool {
        self.leader(a) == self.leader(b)
    }

    pub(crate) fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.leader(a), self.leader(b));
        self.leaders[a.max(b)] = a.min(b);
    }

    /// Each set in rising order, and the sets by their first members.
    pub(crate) fn sets(mut self) -> Vec<Vec<usize>> {
        let mut sets = vec![Vec::new(); self.leaders.len()];
        for thing in 0..sets.len() {
            sets[self.leader(thing)].push(thing);
        }
        sets.retain(|set| !set.is_empty());
        sets
    }
}
