5  :: end
