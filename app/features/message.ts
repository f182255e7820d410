import * as messages from '../../components/message/messages.ts';
import { frameMessages, tickMessages } from '../../systems/message/messages.ts';
import { link } from '../linking.ts';

export import broadcast = messages.broadcast;
export import defineMessage = messages.defineMessage;
export import onMessage = messages.onMessage;
export import send = messages.send;

export const messageFeature = link({
  name: 'message',
  systems: [frameMessages, tickMessages],
  saves: { definitions: { Mailbox: messages.Mailbox } },
});
