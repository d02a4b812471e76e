import { notifications } from '@mantine/notifications';

export function announce(message: string, milliseconds = 3000): void {
  notifications.show({
    message,
    role: 'status',
    className: 'notice-done',
    autoClose: milliseconds,
    withCloseButton: false,
  });
}

/** Stays until it is closed, because the user has something to do about it. */
export function warn(title: string, message: string): void {
  notifications.show({ title, message, color: 'orange', autoClose: false });
}
