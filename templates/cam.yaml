# yaml-language-server: $schema=kinedraft.schema.json
name: Disc cam
units: mm
speed: 120          # rpm
direction: ccw
mechanisms:
  lift:
    kind: cam
    # `roller`, `flat` or `knife-edge`. It moves along +y, on the line x = `offset`.
    # For a swinging arm, give `pivot_distance` and `arm`; lifts are then degrees.
    follower: {type: roller, radius: 10}
    # Leave this out to get the smallest cam that meets the limits.
    base_radius: 40
    max_pressure_angle: 30
    # The spans fill one turn, and the falls undo the rises. Other laws include modified-sine,
    # modified-trapezoid, harmonic, poly-345 and linear.
    motion:
      - {rise: 20, over: 120, law: cycloidal}
      - {dwell: 60}
      - {fall: 20, over: 120, law: cycloidal}
      - {dwell: 60}
    parts: {bore: 12, keyway: true, thickness: 10}
    # For forces, contact stress, torque and the speed at which the follower jumps:
    # load: {mass: 0.5, spring_rate: 2, preload: 20}
    # For a track with both flanks, which needs no spring:
    # groove: true
    # Or for a second cam and roller that return the follower:
    # conjugate: true
    # For the path of a milling cutter's centre:
    # cutter_radius: 6
