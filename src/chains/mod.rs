//! Number synthesis: the kinematic chains with a given number of links and freedoms.
