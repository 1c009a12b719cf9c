# yaml-language-server: $schema=kinedraft.schema.json
# Analyses a four-bar that you already have. A0 is the origin, and B0 lies on +x.
name: Four-bar
units: mm
speed: 60                      # rpm; without it, rates are per radian
mechanisms:
  linkage:
    kind: four-bar
    frame: 120                 # A0 to B0
    crank: 35                  # A0 to A, the driven link
    coupler: 110               # A to B
    rocker: 80                 # B0 to B
    assembly: open             # or crossed: B right of the line from A to B0
    coupler_point: [60, 40]    # P: along A to B, and to its left
    at: [60]                   # crank angles for velocities, accelerations and instant centres
    # input_acceleration: 15   # rad/s², at those angles
    # travel: [20, 140]        # for a crank that only rocks
    # min_transmission_angle: 40
