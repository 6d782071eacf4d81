export const ACTIVATIONS = ['sigmoid', 'relu', 'tanh'] as const;

export type Activation = (typeof ACTIVATIONS)[number];
