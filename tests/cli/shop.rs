//! An empty folder in which to run the program.

use std::path::PathBuf;
use std::process::Command;
use tempfile::TempDir;

pub struct Shop(TempDir);

/// What one run of the program left behind.
#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Shop {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The program with the words of `line` as its arguments, and no display.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nestwright"));
        command.args(line.split_whitespace()).current_dir(self.0.path());
        // The tester's own parameter sets must not be found.
        command.env("NESTWRIGHT_HOME", self.path("settings"));
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
        command
    }

    pub fn run(&self, line: &str) -> Run {
        let output = self.command(line).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Run { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    /// Gives standard output.
    #[track_caller]
    pub fn succeed(&self, line: &str) -> String {
        let run = self.run(line);
        assert_eq!(run.status, Some(0), "{line}: {run:#?}");
        run.stdout
    }

    /// Expects this exit status, and `reason` on standard error.
    #[track_caller]
    pub fn fail(&self, line: &str, status: i32, reason: &str) {
        let run = self.run(line);
        assert!(run.status == Some(status) && run.stderr.contains(reason), "{line}: {run:#?}");
    }

    /// The layout of a nest file, as `export` writes it.
    pub fn layout(&self, job: &str) -> serde_json::Value {
        self.succeed(&format!("export {job} -o layout.json"));
        serde_json::from_str(&self.read("layout.json")).unwrap()
    }

    /// Writes a JSON job of rectangles, each a width, a height and a demand, on a coil 300 wide.
    pub fn write_rectangles(&self, name: &str, rectangles: &[(f64, f64, u32)]) {
        let items = rectangles.iter().enumerate().map(|(id, &(width, height, demand))| {
            let data = [[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]];
            let shape = serde_json::json!({"type": "simple_polygon", "data": data});
            serde_json::json!({"id": id, "demand": demand, "allowed_orientations": [0, 90], "shape": shape})
        });
        let job = serde_json::json!({"name": "blanks", "strip_height": 300, "items": items.collect::<Vec<_>>()});
        self.write(name, job.to_string());
    }
}
