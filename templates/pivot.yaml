# yaml-language-server: $schema=kinedraft.schema.json
# One hinge turns a body from one position to another. The hinge goes at the pole, which is found for you.
name: Flap
units: mm                       # or in
speed: 30                       # rpm of the motor
mechanisms:
  flap:
    kind: pivot
    positions:                  # two points of the body, or {at: [x, y], angle: 30}
      - {a: [100, 0], b: [200, 0]}
      - {a: [50, 110], b: [110, 190]}
    driver: {time_ratio: 1.05}  # a crank that rocks the body to and fro; leave it out to work the flap by hand
    min_transmission_angle: 40
