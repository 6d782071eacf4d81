import fc from 'fast-check';

// A fixed seed keeps CI free of flakes; MLPC_PROPERTY_SEED explores other cases.
fc.configureGlobal({ seed: Number(process.env.MLPC_PROPERTY_SEED ?? 1234) });
