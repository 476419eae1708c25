export class Ide {}
