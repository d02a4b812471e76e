import { Controller, Inject } from '@nestjs/common';
import {
  type DirectoryChange,
  type DirectoryOwner,
  type Received,
  directoryChangesQuestion,
  directoryTopic,
} from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { Answers, Consumes } from '@tallyhouse/messaging';
import { Directory } from './directory';
import { changesAfter } from './directory-store';

@Controller()
export class DirectoryController {
  constructor(
    @Inject(Directory) private readonly directory: Directory,
    @Inject(Database) private readonly database: Database,
  ) {}

  @Consumes(directoryTopic)
  async copy(events: Received<{ owner: DirectoryOwner; changes: DirectoryChange[] }>[]): Promise<void> {
    for (const { data } of events) await this.directory.receive(data.owner, data.changes);
  }

  @Answers(directoryChangesQuestion)
  changes({ after, limit }: { after: number; limit: number }): Promise<DirectoryChange[]> {
    return changesAfter(this.database, this.directory.service as DirectoryOwner, after, limit);
  }
}
