import { EventEmitter } from 'node:events';
import { UnsentAnswers } from './unsent-answers';

it("refuses a user's large answers while too much of earlier ones has not been taken", () => {
  const unsent = new UnsentAnswers();
  const hold = (user: number, megabytes: number) => {
    const response = Object.assign(new EventEmitter(), { destroyed: false });
    unsent.hold(user, megabytes * 2 ** 20, response);
    return response;
  };
  const [first] = [hold(1, 64), hold(1, 64), hold(1, 1), hold(2, 64)];
  expect(() => hold(1, 2)).toThrow('128 MB');
  first.emit('close');
  expect(() => hold(1, 64)).not.toThrow();
});
