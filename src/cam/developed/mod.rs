//! Cams whose pitch curve develops onto a straight line: linear and barrel cams.
