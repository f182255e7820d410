import * as agent from '../../components/crowd/crowd-agent.ts';
import { crowds } from '../../systems/crowd/crowds.ts';
import { link } from '../linking.ts';

export import AgentArrived = agent.AgentArrived;
export import CrowdAgent = agent.CrowdAgent;

export const crowdFeature = link({ name: 'crowd', systems: [crowds], saves: { definitions: { CrowdAgent } } });
