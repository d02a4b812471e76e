import { notifications } from '@mantine/notifications';

export function announce(message: string): void {
  notifications.show({ message, role: 'status', autoClose: 3000, withCloseButton: false });
}

/** Stays until it is closed, because the user has something to do about it. */
export function warn(title: string, message: string): void {
  notifications.show({ title, message, color: 'orange', autoClose: false });
}
