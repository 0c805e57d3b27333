export const SESSION_CHANNEL = 'session';
export const DROP_CHANNEL = 'drop';
