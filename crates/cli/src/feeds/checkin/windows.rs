//! Asks Windows about the session at its console, through the Remote Desktop Services API. Every
//! edition has that, and its answers do not depend on the system's language.

// Calls into Windows are unsafe, and the standard library does not wrap these three.
#![allow(unsafe_code)]

use std::{io, ptr};

use anyhow::{Context, Result, ensure};
use windows_sys::Win32::System::RemoteDesktop::{
    WTS_CURRENT_SERVER_HANDLE, WTSFreeMemory, WTSGetActiveConsoleSessionId,
    WTSQuerySessionInformationW, WTSUserName,
};

/// Windows gives this while the console passes from one session to another.
const NO_SESSION: u32 = u32::MAX;

/// The login screen's session has an empty user name. Only the name's first letter is read.
pub fn console_has_user() -> Result<bool> {
    // SAFETY: It takes no arguments, and has no preconditions.
    let session = unsafe { WTSGetActiveConsoleSessionId() };
    ensure!(session != NO_SESSION, "no session is attached to the console");
    let (mut name, mut bytes) = (ptr::null_mut(), 0);
    // SAFETY: Both pointers are to variables that outlive the call.
    let succeeded = unsafe {
        let server = WTS_CURRENT_SERVER_HANDLE;
        WTSQuerySessionInformationW(server, session, WTSUserName, &mut name, &mut bytes) != 0
    };
    if !succeeded || name.is_null() {
        return Err(io::Error::last_os_error()).context("WTSQuerySessionInformation failed");
    }
    // SAFETY: `name` is now a UTF-16 string that ends in a zero, so it has a first unit. It is ours
    // to free, and is not used afterwards.
    unsafe {
        let has_user = name.read() != 0;
        WTSFreeMemory(name.cast());
        Ok(has_user)
    }
}
