import { Command } from 'commander';
import { asyncApiCommand } from './events-asyncapi';
import { deadLettersCommand } from './events-dead-letters';
import { republishCommand } from './events-republish';

export const eventsCommand = new Command('events')
  .description('Describe the public Kafka topics, fill them with the current state, and deal with dead letters.')
  .addCommand(asyncApiCommand)
  .addCommand(republishCommand)
  .addCommand(deadLettersCommand);
