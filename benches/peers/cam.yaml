name: Lift cam
speed: 120
mechanisms:
  lift:
    kind: cam
    base_radius: 40
    follower: {type: roller, radius: 10}
    motion:
      - {rise: 20, over: 120}
      - {dwell: 60}
      - {fall: 20, over: 120}
      - {dwell: 60}
