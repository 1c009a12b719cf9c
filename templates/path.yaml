# yaml-language-server: $schema=kinedraft.schema.json
# A point on the coupler of a four-bar passes through given points, in order, as the crank turns.
name: Film claw
units: mm                       # or in
speed: 60                       # rpm
mechanisms:
  claw:
    kind: path
    points:                     # three or more; or the name of a CSV file
      - [0, 0]
      - [30, 0]
      - [60, 0]
      - [50, 18]
      - [15, 20]
    min_transmission_angle: 40
    max_link: 150               # bounds every link, and the distance from pin A to the point
    # crank_angles: [0, 60, 120, 210, 290]    # fixes the timing; only the differences count
    # pick: 2                                 # a runner-up from the report
