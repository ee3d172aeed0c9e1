vars.structure { behavior = End.DX6, block = 32, node = 16, function = 16, argument = 0 }

policies = [
  {
    name = mpls, color = 300, endpoint = "198.51.100.2", headend = [a, "198.51.100.3"]
    distinguisher = 9, preference = 150, priority = 5, enlp = 1
    candidate-path-name = first, policy-name = detour
    binding-sid { sid = 15001, specified-only = on, drop-upon-invalid = on }
    cs-id = 8, csci-ids = [1, 2]
    segment-lists = [
      { weight = 3, segments = [16002, { type = A, sid = 24001, verify = on, traffic-class = 1, ttl = 64 }] }
      { weight = 1, segments = [
        { type = C, node = "198.51.100.2", algorithm = 128, sid = 16002 }
        { type = D, node = "2001:db8::2" }
        { type = E, node = "198.51.100.2", interface-id = 1 }
        { type = F, local = "198.51.100.1", remote = "198.51.100.2" }
        { type = G, local-node = "2001:db8::1", local-interface-id = 1, remote-node = "2001:db8::2", remote-interface-id = 2 }
        { type = H, local = "2001:db8::1", remote = "2001:db8::2" }
      ] }
    ]
  }
  {
    name = srv6, color = 301, endpoint = "2001:db8::2", no-advertise = true
    srv6-binding-sids = [
      { sid = "2001:db8:1:b1::", specified-only = on, drop-upon-invalid = on, structure = ${vars.structure} }
    ]
    segment-lists = [{ segments = [
      { type = B, sid = "2001:db8:2::", structure = ${vars.structure} }
      { type = I, node = "2001:db8::2", algorithm = 128 }
      { type = J, local-node = "2001:db8::1", local-interface-id = 1, remote-node = "2001:db8::2", remote-interface-id = 2, algorithm = 128 }
      { type = K, local = "2001:db8::1", remote = "2001:db8::2", algorithm = 128 }
    ] }]
  }
]
