// The Code panel shows each story's source.
export default { parameters: { docs: { codePanel: true, source: { type: 'code', language: 'ts' } } } };
