/** Notifies with a webhook's id when it, or its queue, is changed by anything but its courier. */
export const CHANGED = 'webhooks:changed';

/** Notifies with a topic when events of it have been stored. */
export const ARRIVED = 'webhooks:arrived';
