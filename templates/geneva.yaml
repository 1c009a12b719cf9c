# yaml-language-server: $schema=kinedraft.schema.json
name: Geneva drive
units: mm
speed: 30           # rpm of the driver: one step for each turn
direction: ccw      # the wheel turns the other way
mechanisms:
  index:
    kind: geneva
    # The wheel turns by 360°/slots, and is then locked.
    slots: 4
    # From the driver's shaft to the wheel's axle. Or give `crank`, from the shaft to the pin.
    centres: 100
    # For the torque, the pin's force and the strength. Or give the table's `inertia`.
    # load: {mass: 2, diameter: 200, resist: 0.5}
    # The driving pin's diameter, and the gap at the lock, are chosen unless they are given:
    # pin: 12
    # lock_clearance: 0.1
    # For the wheel's motion at some angles of the driver:
    # at: [-30, 0, 30]
