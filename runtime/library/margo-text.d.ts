declare module "*.margo" {
  const text: string;
  export default text;
}
