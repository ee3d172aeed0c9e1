graph [
  node [ id 1 label "Oslo" router_id "198.51.100.1" mpls_label 16001 ]
  node [ id 2 label "Bergen" ]
  edge [ source 1 target 2 igp_metric 10 delay "2ms" bandwidth "10G" labels "24012, 24021" ]
]
