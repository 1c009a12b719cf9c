name: Feeder
speed: 120
mechanisms:
  feed: {kind: slider-crank, stroke: 200, time_ratio: 1.2, min_transmission_angle: 40}
  lift:
    kind: cam
    base_radius: 40
    follower: {type: roller, radius: 10}
    max_pressure_angle: 30
    motion:
      - {rise: 20, over: 120}
      - {dwell: 60}
      - {fall: 20, over: 120}
      - {dwell: 60}
