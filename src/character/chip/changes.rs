//! Sending only the registers and icons that differ.

use core::ops::Range;

use crate::bus::Packet;

pub fn send_if_new(command: u8, sent: &mut u8, packet: &mut Packet) {
    if core::mem::replace(sent, command) != command {
        packet.command(command);
    }
}

/// The range from the first byte that differs to the last one.
pub fn changed(wanted: &[u8], sent: &[u8]) -> Range<usize> {
    let differences = || wanted.iter().zip(sent).map(|(wanted, sent)| wanted != sent);
    let first = differences().position(|differs| differs).unwrap_or(0);
    first..differences().rposition(|differs| differs).map_or(0, |last| last + 1)
}

/// Appends the icons in `range` as data, and records them as sent.
pub fn send_icons(range: Range<usize>, wanted: &[u8], sent: &mut [u8], packet: &mut Packet) {
    for index in range {
        if let (Some(&byte), Some(sent)) = (wanted.get(index), sent.get_mut(index)) {
            packet.data(byte);
            *sent = byte;
        }
    }
}
