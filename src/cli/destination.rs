//! Where output goes. A file is replaced whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

pub(super) enum Destination {
    Stdout(io::Stdout),
    /// A device, a pipe or an open descriptor, which cannot be replaced.
    Stream(File),
    /// The draft is deleted unless [`Destination::finish`] renames it to the target.
    Replacement {
        draft: NamedTempFile,
        target: PathBuf,
    },
}

impl Destination {
    pub(super) fn open(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path.filter(|&path| path != "-" && path != "/dev/stdout") else {
            return Ok(Self::Stdout(io::stdout()));
        };
        // Opening changes nothing, and fails as a plain write would on a folder or a read-only file.
        let existing = match OpenOptions::new().append(true).open(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            opened => Some(opened?),
        };
        let target = follow_links(path);
        let permissions = match existing {
            Some(file) if is_descriptor(&target) || !file.metadata()?.is_file() => {
                return Ok(Self::Stream(file));
            }
            Some(file) => Some(file.metadata()?.permissions()),
            None => None,
        };
        let draft = draft_beside(&target)?;
        if let Some(permissions) = permissions {
            draft.as_file().set_permissions(permissions)?;
        }
        Ok(Self::Replacement { draft, target })
    }

    pub(super) fn is_terminal(&self) -> bool {
        match self {
            Self::Stdout(stdout) => stdout.is_terminal(),
            Self::Stream(file) => file.is_terminal(),
            Self::Replacement { .. } => false,
        }
    }

    pub(super) fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stdout(stdout) => stdout,
            Self::Stream(file) => file,
            Self::Replacement { draft, .. } => draft.as_file_mut(),
        }
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.writer().flush()?;
        if let Self::Replacement { draft, target } = self {
            draft.persist(target)?;
        }
        Ok(())
    }
}

/// The file that a symbolic link names, even if it does not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    while !is_descriptor(&path)
        && let Ok(next) = fs::read_link(&path)
    {
        path = path.with_file_name("").join(next);
    }
    path
}

fn is_descriptor(path: &Path) -> bool {
    path.starts_with("/dev/fd") || path.starts_with("/proc")
}

fn draft_beside(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target
        .parent()
        .filter(|&folder| folder != "")
        .unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(io::Error::new(
            io::ErrorKind::NotFound,
            "its folder does not exist",
        ));
    }
    // Listening begins first, so that no signal comes between the draft and its clean-up.
    #[cfg(unix)]
    let signals = interruption::listen()?;
    let mut builder = tempfile::Builder::new();
    // `File::create_new` gives the usual permissions, where a temporary file's are private.
    let draft = builder
        .prefix(".walshlab-")
        .make_in(folder, |path| File::create_new(path))?;
    #[cfg(unix)]
    interruption::remove_on(signals, draft.path().to_owned());
    Ok(draft)
}

#[cfg(unix)]
mod interruption {
    use std::io::{self, IsTerminal};
    use std::path::PathBuf;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    use signal_hook::iterator::Signals;

    pub(super) fn listen() -> io::Result<Signals> {
        // Under nohup there is no terminal, and a hang-up must stay ignored.
        let hang_up = io::stderr().is_terminal().then_some(SIGHUP);
        Signals::new([SIGINT, SIGTERM, SIGXFSZ].into_iter().chain(hang_up))
    }

    pub(super) fn remove_on(mut signals: Signals, draft: PathBuf) {
        std::thread::spawn(move || {
            // At a file size limit the write fails too, and that error is the better report.
            if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
                let _ = std::fs::remove_file(draft);
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    }
}
