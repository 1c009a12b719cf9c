# yaml-language-server: $schema=kinedraft.schema.json
# A four-bar guides a body through its positions, in the order given.
name: Lifting tray
units: mm                       # or in
mechanisms:
  tray:
    kind: motion
    positions:                  # two points of the body, or {at: [x, y], angle: 30}
      - {a: [0, 100], b: [100, 100]}
      - {a: [55, 130], b: [154.62, 138.72]}
      - {a: [120, 125], b: [216.59, 150.88]}
    min_transmission_angle: 40
    # With two or three positions, a and b are the pins on the body, unless you say otherwise:
    # moving_pivots: [[10, 90], [90, 90]]                         # in the first position, the driven one first
    # fixed_pivots: [[60, 0], [150, 0]]
    # Or let the pivots be chosen:
    # moving_region: [[0, 70], [100, 70], [100, 100], [0, 100]]
    # fixed_region: [[0, -50], [250, -50], [250, 30], [0, 30]]
    # max_link: 250
    # pick: 2                                                     # a runner-up from the report
    # The body's outline, and what it must clear on the way:
    # body: [[-10, 70], [110, 70], [110, 110], [-10, 110]]
    # obstacles: [[[-50, 190], [250, 190], [250, 210], [-50, 210]]]
    # driver: {time_ratio: 1.05}                                  # a crank, so that a motor works it
