# yaml-language-server: $schema=kinedraft.schema.json
# A turning crank swings a rocker to and fro, one way more slowly than the other.
name: Crank-rocker
units: mm                       # or in
speed: 60                       # rpm
mechanisms:
  rocker:
    kind: crank-rocker
    swing: 45                   # degrees
    time_ratio: 1.15            # slow stroke ÷ fast stroke; 1 for equal strokes
    frame: 150                  # sets the size; rocker, crank or coupler would do as well
    min_transmission_angle: 40
    min_coupler_ratio: 3        # coupler ÷ crank
    # The proportions that transmit best are chosen. To fix them yourself, give a second length, or:
    # line_angle: 25
    # load: {torques: [{link: rocker, resist: 5}]}   # for the forces, the motor, and parts that bear them
